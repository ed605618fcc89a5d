"""Da pasta de uma lição aos seus dois cadernos: o do aluno e o gabarito."""
