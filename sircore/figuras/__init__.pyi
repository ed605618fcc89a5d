# Gerado por python -m ferramentas.cadernos, para o mypy e os editores.
from .._licoes.l01.figuras import arvore_de_geracoes as arvore_de_geracoes
from .._licoes.l05.figuras import campo_de_direcoes as campo_de_direcoes
from .._licoes.l05.figuras import relevo_de_phi as relevo_de_phi
from .._licoes.l06.figuras import tangentes_nos_equilibrios as tangentes_nos_equilibrios
from .._licoes.l06.figuras import tipos_de_equilibrio as tipos_de_equilibrio
from .._licoes.l08.figuras import cobertura_dos_intervalos as cobertura_dos_intervalos
from .._licoes.l11.figuras import populacoes_crescentes as populacoes_crescentes
from .._licoes.l11.figuras import graus_das_redes as graus_das_redes
from .._licoes.la1.figuras import ideia_de_python as ideia_de_python
