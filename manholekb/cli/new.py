"""manholekb new"""

import os
import re
from pathlib import Path
from string import Template

import click

from manholekb.engine import Library
from manholekb.errors import InputError
from manholekb.files import write_whole


@click.command("new")
@click.argument("file", required=False)
@click.option("--network", is_flag=True, help="Write a network, and not a spec.")
@click.option("--namespace", metavar="NAME", help="Of a spec. By default, from the file's name.")
def command(file: str | None, network: bool, namespace: str | None) -> None:
    """Write a starter to FILE: a commented spec, or a network. It never overwrites.

    A FILE that ends in .xlsx is a network as a workbook. By default, FILE is my_source.yaml, or
    with --network my_network.yaml.
    """
    usual = "my_network" if network else "my_source"
    path = Path(file := f"{usual}.yaml" if file is None else file).expanduser()
    if os.path.isdir(path) or file.endswith(("/", os.sep)) or not path.name:
        path /= f"{namespace or usual}.yaml"
    elif path.suffix.lower() not in (".yaml", ".yml", ".xlsx"):
        path = path.with_name(f"{path.name}.yaml")
    workbook = path.suffix.lower() == ".xlsx"
    if (network := network or workbook) and namespace:
        raise InputError("a network has no namespace; leave out --namespace")
    name = (
        ""
        if network
        else _namespace(namespace or re.sub(r"[^A-Za-z0-9]+", "_", path.stem).strip("_"))
    )
    if os.path.lexists(path):
        raise InputError(f"{path}: it is already there, and is left as it is; choose another name")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path.parent}: cannot make this folder: {error.strerror}") from None
    starter = Path(__file__).with_name("starter-network.yaml" if network else "starter.yaml")
    if workbook:
        from manholekb.network import Network
        from manholekb.network.report.starter import save_workbook

        save_workbook(Network(starter, Library()), path)
    else:
        text = Template(starter.read_text("utf-8"))
        write_whole(path, text.substitute(namespace=name, file=" ".join(path.name.splitlines())))
    then = "network" if network else "check"
    click.echo(f'Wrote {path}. Edit it, then run: manholekb {then} "{path}"')


def _namespace(name: str) -> str:
    taken_by_yaml = name.lower() in ("null", "true", "false")
    if taken_by_yaml or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
        cure = "give --namespace a letter, then letters, digits or _"
        raise InputError(f"'{name}' cannot be a namespace; {cure}")
    if name in Library().names:
        raise InputError(f"the namespace '{name}' is built in; give another with --namespace")
    return name
