"""The checksum of a vessel's data, and the seal that records it once the data has been checked."""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from loadcalc.base.errors import InputError
from loadcalc.base.phrases import Phrase, few
from loadcalc.base.quantities import Section
from loadcalc.base.version import __version__
from loadcalc.files.condition_file import condition_files
from loadcalc.files.stl import MOST_BYTES
from loadcalc.files.text import read_bytes, read_text
from loadcalc.files.toml import read_toml
from loadcalc.files.writing import as_input_error, toml_text, write_whole
from loadcalc.ship.vessel import Vessel

SEAL_FILE = "seal.toml"
HEADING = "# Written by loadmon seal. It shows a change to the data; it is no approval, and stops no forger.\n"


class Seal(Section, frozen=True):
    format: Literal[1]
    checksum: str
    time: str
    by: str
    program: str
    files: dict[str, str]


@dataclass(frozen=True)
class SealState:
    state: Literal["sealed", "unsealed", "changed"]
    checksum: str
    text: str


def file_sums(folder: Path, vessel: Vessel) -> dict[str, str]:
    """Her data, with the booklet's test conditions. The crew's other conditions may change freely."""
    tests = [f"conditions/{path.name}" for path in condition_files(folder) if is_test_condition(path)]
    return {name: hashlib.sha256(read_bytes(folder / name, MOST_BYTES)).hexdigest() for name in (*vessel.files, *tests)}


def is_test_condition(path: Path) -> bool:
    try:
        return "[expected" in read_text(path).lower()
    except InputError:
        return False


def checksum(sums: dict[str, str]) -> str:
    return hashlib.sha256("".join(f"{sums[name]}  {name}\n" for name in sorted(sums)).encode()).hexdigest()


def write_seal(folder: Path, vessel: Vessel, time: str, by: str) -> Seal:
    sums = file_sums(folder, vessel)
    seal = Seal(1, checksum(sums), time, by, f"Loadmon {__version__}", sums)
    with as_input_error(folder / SEAL_FILE):
        write_whole(folder / SEAL_FILE, (HEADING + toml_text(seal)).encode())
    return seal


def seal_state(folder: Path, vessel: Vessel) -> SealState:
    sums = file_sums(folder, vessel)
    found = checksum(sums)
    if not (folder / SEAL_FILE).exists():
        return SealState("unsealed", found, Phrase("The ship's data is not sealed."))
    try:
        seal = read_toml(folder / SEAL_FILE, Seal)
    except InputError:
        return SealState("changed", found, Phrase("The seal on the ship's data cannot be read."))
    if seal.checksum == found:
        return SealState("sealed", found, Phrase("The ship's data was sealed on {date}.", date=seal.time[:10]))
    changed = sorted(name for name in sums.keys() | seal.files.keys() if sums.get(name) != seal.files.get(name)) or [
        SEAL_FILE
    ]
    return SealState(
        "changed", found, Phrase("The ship's data has changed since it was sealed: {files}.", files=few(changed, ", "))
    )
