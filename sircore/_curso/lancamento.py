"""Inicia o JupyterLab na pasta do aluno, ou o Voilà com o projetor."""

import errno
import os
import socket
from collections.abc import Sequence
from pathlib import Path

from .._base.avisos import avisar
from .._base.erros import ErroDeEntrada, resumir
from .licoes import ORIGEM, PROJETOR, licao_ou_pasta, licoes
from .pasta_do_aluno import ANTERIORES, copiar_licoes

PASTA_PADRAO = "minhas_licoes"
_CONFIGURACAO = Path(__file__).parent / "jupyter"


def abrir(pasta: str | None, opcoes: Sequence[str], *, com_gabaritos: bool = True) -> None:
    """Copia as lições que faltam e abre o JupyterLab na primeira."""
    _conferir_porta(opcoes)
    destino = Path(pasta or os.environ.get("SIRCORE_PASTA") or PASTA_PADRAO).expanduser().absolute()
    copia = copiar_licoes(destino, com_gabaritos=com_gabaritos)
    print(f"Suas lições estão em {destino}")
    if copia.novos:
        print(f"Cadernos acrescentados: {len(copia.novos)}.")
    if copia.atualizados:
        print(
            f"Cadernos atualizados, que você não tinha alterado: {len(copia.atualizados)}. "
            f"Os antigos estão em {ANTERIORES}."
        )
    if copia.revisados:
        print("Os que você alterou ficaram como estavam, com a versão nova ao lado:")
    for revisado in copia.revisados:
        print(f"    {revisado.relative_to(destino)}")
    _preparar_ambiente()
    from .laboratorio import iniciar

    padroes = {
        "ServerApp.root_dir": str(destino),
        "LabApp.default_url": f"/lab/tree/{licoes()[0].arquivo.name}",
    }
    if _navegador_isolado():
        padroes["ServerApp.use_redirect_file"] = "False"
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in opcoes:
        avisar("Você é root, e o código dos cadernos poderá mexer em todo o sistema.")
        padroes["ServerApp.allow_root"] = "True"
    iniciar(_com_padroes(opcoes, padroes | _so_erros(opcoes) | _cifrado()), _anunciar_o_curso)


def projetar(pedido: str | None, opcoes: Sequence[str]) -> None:
    """Abre os painéis de uma lição, ou o menu, sem código e com letras grandes."""
    licao = licao_ou_pasta(pedido) if pedido is not None else None
    if licao and not licao.paineis:
        raise ErroDeEntrada(f"“{licao.titulo}” não mostra nenhum painel de um paineis.py.")
    os.environ["SIRCORE_LICAO"] = licao.numero if licao else ""
    os.environ["SIRCORE_LICAO_DE_FORA"] = str(licao.pasta) if licao and not licao.nossa else ""
    _conferir_porta(opcoes)
    _preparar_ambiente()
    from .servidor_do_projetor import iniciar

    # O Voilà não conhece --allow-root, e não precisa dela.
    opcoes = [opcao for opcao in opcoes if opcao != "--allow-root"]
    opcoes = _com_padroes(opcoes, _so_erros(opcoes) | _cifrado())
    iniciar([str(ORIGEM / PROJETOR), *opcoes], _anunciar_o_projetor)


def _anunciar_o_curso(endereco: str) -> None:
    print(
        f"\nO curso está aberto. Se o navegador não apareceu, copie para ele:\n\n    {endereco}\n"
    )
    print("Deixe esta janela aberta. Para sair, aperte Ctrl+C duas vezes.", flush=True)


def _anunciar_o_projetor(endereco: str) -> None:
    print(f"\nO projetor está em:\n\n    {endereco}\n")
    print("F11 põe o navegador em tela cheia. Para sair, aperte Ctrl+C aqui.", flush=True)


def _so_erros(opcoes: Sequence[str]) -> dict[str, str]:
    """O registro do Jupyter enterraria o endereço. Ele volta com --debug ou --log-level=INFO."""
    if "--debug" in opcoes or _valor(opcoes, "log-level"):
        return {}
    return {"Application.log_level": "ERROR"}


def _cifrado() -> dict[str, str]:
    """Sem cifra, outro usuário do computador leria o que o núcleo envia, e ele avisa disso."""
    import zmq
    from jupyter_client.manager import KernelManager

    if zmq.has("curve") and hasattr(KernelManager, "transport_encryption"):
        return {"KernelManager.transport_encryption": "auto"}
    return {}


def _navegador_isolado() -> bool:
    """No WSL, no snap e no flatpak, o navegador não lê o arquivo com que o Jupyter o abriria."""
    pastas = ("/snap/bin", "/var/lib/flatpak/app")
    return "WSL_DISTRO_NAME" in os.environ or any(Path(pasta).is_dir() for pasta in pastas)


def _com_padroes(opcoes: Sequence[str], padroes: dict[str, str]) -> list[str]:
    """O Jupyter recusa uma opção repetida; a do usuário prevalece."""
    faltam = [f"--{nome}={valor}" for nome, valor in padroes.items() if not _valor(opcoes, nome)]
    return [*faltam, *opcoes]


def _preparar_ambiente() -> None:
    for variavel in ("JUPYTER_CONFIG_PATH", "JUPYTER_PATH"):
        pastas = [str(_CONFIGURACAO), os.environ.get(variavel)]
        os.environ[variavel] = os.pathsep.join(filter(None, pastas))
    # Um núcleo "python3" de outra instalação não teria o sircore.
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")


def _valor(opcoes: Sequence[str], *nomes: str) -> str | None:
    """O valor de uma opção escrita como `--nome=valor` ou `--nome valor`."""
    for opcao, seguinte in zip(opcoes, [*opcoes[1:], ""], strict=False):
        nome, igual, valor = opcao.partition("=")
        if nome.startswith("--") and nome[2:] in nomes:
            return valor if igual else seguinte
    return None


def _conferir_porta(opcoes: Sequence[str]) -> None:
    """Só a porta pedida: se a padrão está ocupada, o próprio Jupyter passa à seguinte."""
    porta = _valor(opcoes, "port", "ServerApp.port", "Voila.port")
    if porta is None:
        return
    if not (porta.isdecimal() and int(porta) <= 65535):
        raise ErroDeEntrada(f"{resumir(porta)} não é uma porta. Use um número, como --port=8890.")
    ip = _valor(opcoes, "ip", "ServerApp.ip", "Voila.ip") or "127.0.0.1"
    familia = socket.AF_INET6 if ":" in ip else socket.AF_INET
    try:
        socket.create_server((ip.strip("*"), int(porta)), family=familia).close()
    except OSError as erro:
        if erro.errno == errno.EADDRINUSE:
            causa = "está ocupada, talvez por outra janela do curso"
        else:
            causa = f"não pode ser usada em {ip} ({erro.strerror})"
        raise ErroDeEntrada(
            f"A porta {porta} {causa}. Escolha outra, ou omita --port para usar uma livre."
        ) from None
