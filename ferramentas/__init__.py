"""Comandos de manutenção; não entram no pacote."""

from pathlib import Path

RAIZ = Path(__file__).resolve().parents[1]
