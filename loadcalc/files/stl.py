"""Read an STL file, ASCII or binary."""

import re
from pathlib import Path

import numpy as np

from loadcalc.base.errors import InputError
from loadcalc.base.quantities import Floats
from loadcalc.files.text import decode_text, read_bytes

MOST_BYTES = 100_000_000
MOST_TRIANGLES = 500_000
HEADER_BYTES = 84
RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
REMEDY = "Export the hull again as STL."


def read_stl(path: Path) -> Floats:
    data = read_bytes(path, MOST_BYTES)
    count = int.from_bytes(data[80:HEADER_BYTES], "little")
    # Binary files may start with "solid" too, so the length decides.
    if count and 0 <= len(data) - HEADER_BYTES - count * RECORD.itemsize < RECORD.itemsize:
        with np.errstate(invalid="ignore"):
            triangles = np.frombuffer(data, RECORD, count, HEADER_BYTES)["corners"].astype(float)
    elif b"solid" in data[:200].replace(b"\0", b"").lower() and b"vertex" in data[:2000].replace(b"\0", b"").lower():
        triangles = _from_text(path, decode_text(path, data))
    else:
        raise InputError(path, "", f"is not an STL file, or is cut short. {REMEDY}")
    if not 4 <= len(triangles) <= MOST_TRIANGLES:
        raise InputError(path, "", f"has {len(triangles)} triangles. Export a hull with 4 to {MOST_TRIANGLES}.")
    sound = (np.abs(triangles) < 1e9).all(axis=(1, 2))
    if not sound.all():
        raise InputError(path, f"triangle {sound.argmin() + 1}", f"a corner is not a number. {REMEDY}")
    return triangles


def _from_text(path: Path, text: str) -> Floats:
    corners = re.findall(r"^\s*vertex\b(.*)", text.lower(), re.MULTILINE)
    values = []
    for number, corner in enumerate(corners):
        try:
            x, y, z = map(float, corner.replace(",", ".").split())
        except ValueError:
            raise InputError(path, f"triangle {number // 3 + 1}", f"a vertex needs three numbers. {REMEDY}") from None
        values.append((x, y, z))
    if len(values) % 3:
        raise InputError(path, "", f"ends in the middle of a triangle. {REMEDY}")
    return np.array(values).reshape(-1, 3, 3)
