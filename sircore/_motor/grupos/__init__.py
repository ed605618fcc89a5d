"""Populações divididas em grupos: contatos e vacinação."""
