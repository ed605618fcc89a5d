"""Uma pasta por lição: o texto, o guia, os painéis, as figuras, os exercícios e as questões."""
