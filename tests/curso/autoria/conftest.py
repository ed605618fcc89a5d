import pytest

from sircore._curso import verificacao


@pytest.fixture(autouse=True)
def _numa_pasta_vazia_e_sem_licoes_abertas(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(verificacao, "_licoes", {})
    monkeypatch.setattr(verificacao, "_situacoes", {})
