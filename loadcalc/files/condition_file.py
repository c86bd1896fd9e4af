"""Read a condition file."""

from os import PathLike
from pathlib import Path

from msgspec.structs import replace

from loadcalc.base.errors import InputError
from loadcalc.files.toml import read_toml
from loadcalc.judging.selftest import expectation_faults
from loadcalc.model.condition import Condition


def load_condition(path: str | PathLike[str]) -> Condition:
    """Raises InputError for anything in the file that must be mended."""
    file = Path(path)
    condition = read_toml(file, Condition)
    for key, problem in expectation_faults(condition):
        raise InputError(file, f"expected.{key}", problem)
    return replace(condition, name=condition.name or file.stem, _file=str(file))


def condition_files(vessel_folder: Path) -> list[Path]:
    return sorted((vessel_folder / "conditions").glob("*.[tT][oO][mM][lL]"))
