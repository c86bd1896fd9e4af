"""Compare a result with the booklet's own printed figures, within the tolerances that class sets."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from loadcalc.base.errors import suggest
from loadcalc.base.result import Result
from loadcalc.model.condition import Condition, ExpectedLoads
from loadcalc.model.lookup_table import Block
from loadcalc.rules.strength import Load, permissible


@dataclass(frozen=True)
class Tolerance:
    """The greater of a share of the printed figure and a fixed amount."""

    share: float = 0.0
    amount: float = 0.0

    def of(self, printed: float) -> float:
        return max(self.share * abs(printed), self.amount)


MASS = Tolerance(0.02)
HEIGHT = Tolerance(0.01, 0.05)
GZ = Tolerance(0.05, 0.05)
AREA = Tolerance(0.05, 0.0012)
HEEL = Tolerance(amount=1.0)
LIMITING_ANGLE = Tolerance(amount=2.0)
OTHER = Tolerance(0.05)

TOLERANCES = {
    "displacement_t": MASS,
    "lcg_m": Tolerance(0.01, 0.50),
    "heel_deg": HEEL,
    **dict.fromkeys(("kg_m", "kg_fluid_m", "tcg_m", "gm_m", "free_surface_correction_m"), HEIGHT),
    **dict.fromkeys(("draught_aft_m", "draught_mid_m", "draught_fwd_m", "trim_m"), HEIGHT),
    **dict.fromkeys(("flooding_angle_deg", "deck_edge_angle_deg", "roll_amplitude_deg"), LIMITING_ANGLE),
}
NUMBERS = tuple(name for name, kind in Result.__annotations__.items() if kind in (float, float | None))
SHAPES: dict[str, tuple[type, str]] = {
    **dict.fromkeys(NUMBERS, (float, "a number")),
    "gz_m": (dict, "levers by angle, such as { 10 = 0.062 }"),
    "criteria": (dict, 'attained values by id, such as { "is-code-2008.gm" = 0.31 }'),
    "tanks": (dict, "masses by tank, such as { 205 = 227.2 }"),
    "strength": (tuple, "a list such as [{ x_m = 18.6, shear_kn = -1541 }]"),
}


@dataclass(frozen=True)
class Deviation:
    quantity: str
    printed: float
    calculated: float | None
    tolerance: float

    @property
    def difference(self) -> float | None:
        return None if self.calculated is None else self.calculated - self.printed

    @property
    def within(self) -> bool:
        return self.difference is not None and abs(self.difference) <= self.tolerance + 1e-9


def expectation_faults(condition: Condition) -> Iterator[tuple[str, str]]:
    for key, value in condition.expected.items():
        if key not in SHAPES:
            yield key, f"unknown key. {suggest(key, SHAPES)}"
        elif not isinstance(value, SHAPES[key][0]) or (
            key == "gz_m" and isinstance(value, dict) and not all(re.fullmatch(r"\d+(\.\d+)?", a) for a in value)
        ):
            yield key, f"give {SHAPES[key][1]}."


def deviations(condition: Condition, result: Result) -> Iterator[Deviation]:
    for key, printed in condition.expected.items():
        if isinstance(printed, float):
            yield Deviation(key, printed, getattr(result, key), TOLERANCES.get(key, OTHER).of(printed))
        elif isinstance(printed, dict):
            yield from {"gz_m": _levers, "criteria": _criteria, "tanks": _tanks}[key](printed, result)
        elif isinstance(printed, tuple):
            yield from _loads(printed, result)


def _levers(printed: Mapping[str, float], result: Result) -> Iterator[Deviation]:
    levers_m = [point.gz_m for point in result.gz]
    for angle, gz_m in printed.items():
        reached = float(angle) <= len(levers_m) - 1
        calculated_m = float(np.interp(float(angle), range(len(levers_m)), levers_m)) if reached else None
        yield Deviation(f"gz_m at {angle}°", gz_m, calculated_m, GZ.of(gz_m))


def _criteria(printed: Mapping[str, float], result: Result) -> Iterator[Deviation]:
    criteria = {criterion.id: criterion for criterion in result.criteria}
    for name, value in printed.items():
        criterion = criteria.get(name)
        tolerance = _criterion_tolerance(name, criterion.unit if criterion else "")
        yield Deviation(name, value, criterion.attained if criterion else None, tolerance.of(value))


def _criterion_tolerance(name: str, unit: str) -> Tolerance:
    if unit == "deg":
        return HEEL if name.endswith("heel") else OTHER
    if unit == "m":
        return GZ if ".gz" in name else HEIGHT
    return AREA if unit == "m.rad" else OTHER


def _tanks(printed: Mapping[str, float], result: Result) -> Iterator[Deviation]:
    masses_t = {tank.id: tank.mass_t for tank in result.tanks}
    for name, mass_t in printed.items():
        yield Deviation(f"tank {name} mass_t", mass_t, masses_t.get(name), MASS.of(mass_t))


def _loads(printed: Sequence[ExpectedLoads], result: Result) -> Iterator[Deviation]:
    """Within 5 % of the permissible value on the side that the printed figure lies."""
    curves = result.strength_curves
    kinds: tuple[tuple[Load, str], ...] = (("shear", "shear_kn"), ("bending", "bending_knm"))
    for point in printed:
        for load, key in kinds:
            if (value := getattr(point, key)) is None:
                continue
            calculated, allowed = None, value
            if curves:
                calculated = float(np.interp(point.x_m, curves.x_m, getattr(curves, key)))
            if curves and curves.limits:
                allowed = float(permissible(Block(curves.limits), load, np.array([point.x_m]))[value >= 0][0])
            yield Deviation(f"{key} at {point.x_m:g} m", value, calculated, OTHER.of(allowed))
