"""Os tipos de saída de uma célula que várias partes do pacote precisam reconhecer."""

VISTA_DE_WIDGET = "application/vnd.jupyter.widget-view+json"
