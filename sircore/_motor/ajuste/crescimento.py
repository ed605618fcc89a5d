"""A fase exponencial de uma epidemia: a proporção entre os estágios da doença."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..._base.validacao import Vetor
from ...modelo import Modelo
from ..solucao.compilacao import compilar_taxas, estequiometria
from ..solucao.tempo import no_instante


@np.errstate(all="ignore")
def proporcao_dos_estagios(
    modelo: Modelo, estado: Vetor, valores: Mapping[str, Any], estagios: Sequence[str]
) -> dict[str, float]:
    """O autovetor dominante da jacobiana nesses estágios, quase vazios, em t = 0."""
    linhas = [modelo.compartimentos.index(nome) for nome in estagios]
    pouco = 1e-8 * estado.sum()
    # Uma coluna com os estágios vazios, e mais uma com um pouco de gente em cada um.
    estados = np.repeat(estado[:, None], len(linhas) + 1, axis=1)
    estados[linhas] = pouco * np.eye(len(linhas), len(linhas) + 1, 1)
    parametros = np.array([no_instante(valores[nome], 0.0) for nome in modelo.parametros])
    *taxas, _ = np.broadcast_arrays(*compilar_taxas(modelo)(estados, 0.0, *parametros), estados[0])
    saldos = np.nan_to_num(estequiometria(modelo)[linhas] @ taxas, posinf=0, neginf=0)
    ritmos, vetores = np.linalg.eig((saldos[:, 1:] - saldos[:, :1]) / pouco)
    k = ritmos.real.argmax()
    return dict(zip(estagios, abs(vetores[:, k]).tolist(), strict=True))
