"""Monta o site em `site/`."""
