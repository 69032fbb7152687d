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
@click.argument("file", default="my_source.yaml")
@click.option("--namespace", metavar="NAME", help="By default, from the file's name.")
def command(file: str, namespace: str | None) -> None:
    """Write a commented starter spec to FILE, by default my_source.yaml. It never overwrites."""
    path = Path(file).expanduser()
    if os.path.isdir(path) or file.endswith(("/", os.sep)) or not path.name:
        path /= f"{namespace or 'my_source'}.yaml"
    elif path.suffix.lower() not in (".yaml", ".yml"):
        path = path.with_name(f"{path.name}.yaml")
    name = namespace or re.sub(r"[^A-Za-z0-9]+", "_", path.stem).strip("_")
    taken_by_yaml = name.lower() in ("null", "true", "false")
    if taken_by_yaml or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
        cure = "give --namespace a letter, then letters, digits or _"
        raise InputError(f"'{name}' cannot be a namespace; {cure}")
    if name in Library().names:
        raise InputError(f"the namespace '{name}' is built in; give another with --namespace")
    if os.path.lexists(path):
        raise InputError(f"{path}: it is already there, and is left as it is; choose another name")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path.parent}: cannot make this folder: {error.strerror}") from None
    starter = Template(Path(__file__).with_name("starter.yaml").read_text("utf-8"))
    write_whole(path, starter.substitute(namespace=name, file=" ".join(path.name.splitlines())))
    click.echo(f'Wrote {path}. Edit it, then run: manholekb check "{path}"')
