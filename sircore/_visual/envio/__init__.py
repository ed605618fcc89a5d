"""O botão de envio, que guarda o arquivo do aluno e o reencontra nas próximas execuções."""
