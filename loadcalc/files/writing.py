"""Write files so that a power cut leaves the old one or the new one, and never half of either."""

import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import msgspec
import tomli_w

from loadcalc.base.errors import InputError


def write_whole(path: Path, data: bytes, mode: int = 0o644) -> None:
    """Write, flush to the card, then rename. Raises OSError."""
    path.parent.mkdir(parents=True, exist_ok=True)
    handle, name = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(data)
            file.flush()
            os.fchmod(handle, mode)
            os.fsync(handle)
        Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)


@contextmanager
def as_input_error(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(path, "", f"cannot be written ({error.strerror}). Check the path and the disk.") from None


@contextmanager
def new_folder(path: Path) -> Iterator[Path]:
    """A folder to fill, which takes this name only once it is complete."""
    if path.exists() and (not path.is_dir() or any(path.iterdir())):
        raise InputError(path, "", "is there already, and nothing is overwritten. Name a new or empty folder.")
    with as_input_error(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".loadmon-") as scratch:
            (draft := Path(scratch) / "new").mkdir()
            yield draft
            if path.is_dir():
                for entry in draft.iterdir():
                    shutil.move(entry, path)
            else:
                draft.rename(path)


def csv_text(rows: Sequence[Mapping[str, float | str]], decimals: int = 4) -> str:
    def cell(value: float | str) -> str:
        return value if isinstance(value, str) else f"{value:z.{decimals}f}".rstrip("0").rstrip(".")

    return "".join(",".join(line) + "\n" for line in (rows[0], *(map(cell, row.values()) for row in rows)))


def toml_text(value: Any) -> str:
    """A section as TOML, without what is at its default."""
    return tomli_w.dumps(plain(value))


def plain(value: Any) -> Any:
    if isinstance(value, msgspec.Struct):
        config = value.__struct_config__
        tag = {config.tag_field: config.tag} if config.tag else {}
        return tag | {
            field.encode_name: plain(item)
            for field in msgspec.structs.fields(value)
            if not field.name.startswith("_")
            and (item := getattr(value, field.name)) != field.default
            and (item or field.default_factory is msgspec.NODEFAULT)
        }
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return str(value) if isinstance(value, str) else value
