"""How a regulation's table of coefficients is read."""

from collections.abc import Mapping

from loadcalc.model.lookup_table import bracket


class CoefficientTable:
    """A rule's table of one factor: linear between its entries and flat beyond its ends."""

    def __init__(self, entries: Mapping[float, float]) -> None:
        self.entries = entries
        self._arguments, self._values = zip(*sorted(entries.items()), strict=True)

    def __call__(self, argument: float) -> float:
        index, share = bracket(self._arguments, argument)
        return float(self._values[index] + (self._values[index + 1] - self._values[index]) * share)
