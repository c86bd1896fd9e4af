"""Put what was imported into a vessel folder, all or nothing."""

import re
import tomllib
from pathlib import Path
from typing import Any

import tomli_w

from loadcalc.base.errors import InputError
from loadcalc.files.text import read_text
from loadcalc.files.toml import lower_keys
from loadcalc.files.writing import as_input_error, csv_text, write_whole
from loadcalc.importing.booklet_import import Imported
from loadcalc.importing.layouts.cells import fold
from loadcalc.model.particulars import Particulars

DECIMALS = 5


def particulars_so_far(folder: Path) -> tuple[str, dict[str, Any]]:
    """vessel.toml as text and as keys. It need not be complete yet."""
    file = folder / "vessel.toml"
    text = read_text(file) if file.exists() else "format = 1\n"
    try:
        return text, lower_keys(tomllib.loads(text), Particulars)
    except (ValueError, RecursionError) as error:
        raise InputError(file, "", f"cannot be read ({error}). Mend it first.") from None


def dimension_m(keys: dict[str, Any], name: str) -> float | None:
    value = keys["ship"].get(name) if isinstance(keys.get("ship"), dict) else None
    return float(value) if isinstance(value, int | float) and 0 < value < 1000 else None


def _slug(name: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", fold(name)).strip("-")[:50] or "tank"


def files_for(imported: Imported, folder: Path) -> dict[str, str]:
    """Each file's text, by its name in the folder. New tanks are added at the end of vessel.toml."""
    files = {f"{name}.csv": csv_text(rows, DECIMALS) for name, rows in imported.tables.items()}
    text, keys = particulars_so_far(folder)
    listed = (
        [each for each in keys.get("tanks", []) if isinstance(each, dict)]
        if isinstance(keys.get("tanks"), list)
        else []
    )
    ids, added = {str(each.get("id")).lower() for each in listed}, ""
    for name, (entry, rows) in imported.tanks.items():
        known = [each for each in listed if _slug(name) in (_slug(str(each.get("id"))), _slug(str(each.get("name"))))]
        table = str(known[0].get("table", "")).replace("\\", "/") if known else ""
        if known and (not table or table in files or not (folder / table).resolve().is_relative_to(folder.resolve())):
            raise InputError(folder / "vessel.toml", f'tank "{name}"', "give it a table of its own, inside the folder.")
        if not known:
            tank_id = next(each for n in range(1, 9999) if (each := _slug(name) + f"-{n}" * (n > 1)) not in ids)
            ids.add(tank_id)
            table = f"tanks/{tank_id}.csv"
            added += "\n[[tanks]]\n" + tomli_w.dumps({"id": tank_id, "name": name, **entry, "table": table})
        files[table] = csv_text(rows, DECIMALS)
    if added:
        files["vessel.toml"] = f"{text.rstrip()}\n{added}"
        try:
            tomllib.loads(files["vessel.toml"])
        except ValueError:
            raise InputError(
                folder / "vessel.toml", "tanks", "is a list in one line. Write each under [[tanks]]."
            ) from None
    return files


def write_files(files: dict[str, str], folder: Path, *, overwrite: bool) -> None:
    for name in files.keys() - {"vessel.toml"}:
        if (folder / name).exists() and not overwrite:
            raise InputError(
                folder / name, "", "is there already, so nothing was written. To replace it, give --overwrite."
            )
    for name, text in files.items():
        with as_input_error(folder / name):
            write_whole(folder / name, text.encode())
