"""A booklet's tables: linear between rows and between trim blocks, and never extrapolated."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

from loadcalc.base.errors import UnknownError
from loadcalc.base.phrases import Phrase

Row = Sequence[float]

# Forgives floating-point noise at the first and last row, and nothing more.
EDGE = 1e-9
QUANTITIES = {"draught_m": Phrase("draught"), "displacement_t": Phrase("displacement"), "trim_m": Phrase("trim")}


def blend(low: Row, high: Row, share: float) -> Row:
    return [a + (b - a) * share for a, b in zip(low, high, strict=True)]


def bracket(keys: Sequence[float], key: float) -> tuple[int, float]:
    """The interval of rising keys that holds this one, and how far along it lies, from 0 to 1."""
    index = bisect_right(keys, key, 1, len(keys) - 1) - 1
    span = keys[index + 1] - keys[index]
    share = (key - keys[index]) / span if span else 0.0
    return index, 0.0 if share < 0 else 1.0 if share > 1 else share


class Block:
    """The rows of a table at one trim. It can be entered by any column that rises."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = tuple(tuple(row) for row in rows)
        self.columns = tuple(zip(*self.rows, strict=True))

    def covers(self, column: int, key: float) -> bool:
        return bool(self.columns[column][0] - EDGE <= key <= self.columns[column][-1] + EDGE)

    def row(self, column: int, key: float) -> Row:
        index, share = bracket(self.columns[column], key)
        return blend(self.rows[index], self.rows[index + 1], share)

    def bow(self, column: int, key: float) -> Row:
        """What a parabola through the next row too would add to `row`: the error of going straight."""
        keys = self.columns[column]
        index, share = bracket(keys, key)
        bows = []
        for third in (each for each in (index - 1, index + 2) if 0 <= each < len(keys)):
            reach = (keys[third] - keys[index]) / (keys[index + 1] - keys[index])
            weight = share * (share - 1) / (reach * (reach - 1))
            chord = blend(self.rows[index], self.rows[index + 1], reach)
            bows.append([weight * (value - on_chord) for value, on_chord in zip(self.rows[third], chord, strict=True)])
        return blend(bows[0], bows[-1], 0.5) if bows else [0.0] * len(self.columns)


@dataclass(frozen=True)
class Table:
    name: str
    headings: tuple[str, ...]
    blocks: tuple[Block, ...]
    trims_m: tuple[float, ...] = ()  # empty where the table has no trim column

    def row(self, heading: str, key: float, trim_m: float = 0.0) -> Row:
        """The row at this key. Past the outermost trim block, that block serves."""
        column = self.headings.index(heading)
        if len(self.blocks) == 1:
            return self._row(self.blocks[0], column, key)
        index, share = bracket(self.trims_m, trim_m)
        if share < EDGE or share > 1 - EDGE:
            return self._row(self.blocks[index + round(share)], column, key)
        low, high = (self._row(block, column, key) for block in self.blocks[index : index + 2])
        return blend(low, high, share)

    def bow(self, heading: str, key: float, trim_m: float = 0.0) -> Row:
        """Block.bow, in the block nearest to this trim."""
        apart_m = [abs(each - trim_m) for each in self.trims_m or (0.0,)]
        return self.blocks[apart_m.index(min(apart_m))].bow(self.headings.index(heading), key)

    def nearest_trim_m(self, trim_m: float) -> float:
        """This trim if the blocks span it, else the outermost block's."""
        trims_m = self.trims_m or (0.0,)
        return min(max(trim_m, trims_m[0]), trims_m[-1])

    def named_row(self, heading: str, key: float, trim_m: float = 0.0) -> dict[str, float]:
        return dict(zip(self.headings, self.row(heading, key, trim_m), strict=True))

    def _row(self, block: Block, column: int, key: float) -> Row:
        if not block.covers(column, key):
            keys = block.columns[column]
            raise UnknownError(self.outside(self.headings[column], key, keys[0], keys[-1]))
        return block.row(column, key)

    def outside(self, heading: str, key: float, low: float, high: float) -> str:
        return Phrase(
            "{quantity} {value:.2f} {unit} is outside {table}, which runs from {low:g} to {high:g} {unit}",
            quantity=QUANTITIES[heading],
            value=key,
            unit=heading.rpartition("_")[2],
            table=self.name,
            low=low,
            high=high,
        )
