from pathlib import Path

import click

from loadmon.commands.run import site_argument


@click.command()
@site_argument
@click.argument("out_path", metavar="BACKUP.zip", type=Path)
def backup(site_path: Path, out_path: Path) -> None:
    """Save the whole installation in one file. The monitor may be running."""
    from firmware_py.records.backup import back_up
    from firmware_py.site.installation import load_installation

    count = back_up(load_installation(site_path), out_path)
    click.echo(f"Saved {count} files in {out_path}. It holds keys and sign-ins: keep it safe.")


@click.command()
@click.argument("backup_path", metavar="BACKUP.zip", type=Path)
@click.argument("folder", type=Path)
def restore(backup_path: Path, folder: Path) -> None:
    """Unpack a backup into a new or empty folder."""
    from firmware_py.records.backup import restore

    click.echo(f"Restored. Start it with: loadmon run {restore(backup_path, folder)}")
