import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from loadcalc.files.text import beside, read_text
from loadcalc.files.toml import read_toml
from loadmon.terminal import printable

if TYPE_CHECKING:
    from web_ui.accounts import Accounts

file_argument = click.argument("path", metavar="SITE.toml|OFFICE.toml", type=Path)


def _accounts(path: Path) -> "Accounts":
    import re

    from ashore.office import Office
    from firmware_py.site.site_file import Site
    from web_ui.accounts import Accounts

    is_office = re.search(r"(?im)^\s*\[?\s*broker\b", read_text(path))
    return Accounts(beside(path, (read_toml(path, Office) if is_office else read_toml(path, Site)).data_dir))


@click.group()
def user() -> None:
    """Say who may sign in. Changes take effect at once."""


@user.command()
@file_argument
@click.argument("name")
@click.option("--role", type=click.Choice(["officer", "master", "fitter"]), default="officer", show_default=True)
def add(path: Path, name: str, role: Any) -> None:
    """Add a person, or give one a new secret or role. The secret is asked for, or read from standard input."""
    accounts = _accounts(path)
    if sys.stdin.isatty():
        secret = click.prompt("PIN or password", hide_input=True, confirmation_prompt=True)
    else:
        secret = sys.stdin.readline().rstrip("\r\n")
    accounts.add(name, role, secret)
    click.echo(printable(f"{name} may sign in as {role}."))


@user.command()
@file_argument
@click.argument("name")
def remove(path: Path, name: str) -> None:
    """Remove a person, and end their sign-ins."""
    _accounts(path).remove(name)
    click.echo(printable(f"{name} is removed."))


@user.command(name="list")
@file_argument
def list_(path: Path) -> None:
    """List the people and their roles."""
    for account in _accounts(path).read().values():
        click.echo(printable(f"{account.name}: {account.role}"))
