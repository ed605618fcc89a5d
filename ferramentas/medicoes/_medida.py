"""O resultado de uma medição, e os instrumentos que todas usam."""

import statistics
import time
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import dataclass

DEZ_VEZES = 12  # "cerca de dez vezes": a folga cobre o ruído da máquina
# Código para outro processo imprimir o próprio pico de memória, em MB.
PICO_DE_MEMORIA = """
import sys, psutil
if sys.platform == "win32":
    pico = psutil.Process().memory_info().peak_wset
elif sys.platform == "linux":  # ali, ru_maxrss herdaria o pico do processo pai
    pico = 1024 * int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
else:
    import resource
    pico = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(pico / 1e6)
"""


@dataclass(frozen=True)
class Medida:
    """Um valor e a base medida na mesma execução.

    `minimo` e `maximo` são a meta para `valor / base` ou, se não há base, para o próprio valor.
    """

    nome: str
    valor: float
    unidade: str
    base: float | None = None
    minimo: float | None = None
    maximo: float | None = None

    @property
    def resultado(self) -> float:
        return self.valor if self.base is None else self.valor / self.base

    @property
    def cumpre(self) -> bool:
        acima = self.minimo is None or self.resultado >= self.minimo
        return acima and (self.maximo is None or self.resultado <= self.maximo)


def milissegundos(*tarefas: Callable[[], object], vezes: int = 5) -> list[float]:
    """A mediana do tempo de cada tarefa. Elas se alternam, para sofrerem o mesmo ruído."""
    tempos: list[list[float]] = [[] for _ in tarefas]
    for _ in range(vezes + 1):
        for tarefa, anotados in zip(tarefas, tempos, strict=True):
            inicio = time.perf_counter()
            tarefa()
            anotados.append(1000 * (time.perf_counter() - inicio))
    return [statistics.median(anotados[1:]) for anotados in tempos]  # a primeira só aquece


def pico_de_memoria(tarefa: Callable[[], object]) -> float:
    """O máximo, em kB, que a tarefa chega a alocar."""
    tracemalloc.start()
    try:
        tarefa()
        return tracemalloc.get_traced_memory()[1] / 1000
    finally:
        tracemalloc.stop()


def dez_vezes(
    nome: str,
    usual: Callable[[], object],
    grande: Callable[[], object],
    *,
    vezes: int = 3,
    maximo: float = DEZ_VEZES,
) -> Iterator[Medida]:
    """O tempo e a memória de uma tarefa dez vezes maior, contra os da usual."""
    base, tempo = milissegundos(usual, grande, vezes=vezes)
    yield Medida(f"{nome}: tempo", tempo, "ms", base, maximo=maximo)
    base, memoria = pico_de_memoria(usual), pico_de_memoria(grande)
    yield Medida(f"{nome}: memória", memoria, "kB", base, maximo=maximo)
