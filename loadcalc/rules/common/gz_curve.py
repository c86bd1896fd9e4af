"""The criteria on the shape of the GZ curve, which several rule sets take from the IS Code."""

import dataclasses
from functools import partial
from typing import NamedTuple

from loadcalc.base.errors import UnknownError
from loadcalc.base.phrases import Phrase
from loadcalc.rules.common.rule import Finding, Rule, SourceMark, at_least, rule
from loadcalc.stability.afloat import Afloat


def require_curve_to(ship: Afloat, needed_deg: float) -> None:
    if ship.curve.end_deg < needed_deg:
        text = Phrase(
            "needs cross curves to {needed:.0f}°; they end at {end:g}°", needed=needed_deg, end=ship.curve.end_deg
        )
        raise UnknownError(text)


def unless_cut_short(ship: Afloat, finding: Finding, needed_deg: float) -> Finding:
    """A shortfall is no failure when the cross curves end before the angle that might make it up."""
    if not finding.met:
        require_curve_to(ship, needed_deg)
    return finding


def capsized_by_roll(ship: Afloat, roll_deg: float) -> Phrase | None:
    """The constructions of wind and rolling hold only while the roll stays inside her range, to both sides."""
    for curve, rest_deg in ((ship.curve, ship.list_deg), (ship.curve.mirrored(), -ship.list_deg)):
        range_deg = (vanishing_deg := curve.falls_at_deg(rest_deg)) - rest_deg
        if range_deg < roll_deg and vanishing_deg < curve.end_deg:
            return Phrase(
                "the rule rolls her {roll:.1f}°, but her stability ends {range:.1f}° from where she rests",
                roll=roll_deg,
                range=range_deg,
            )
    require_curve_to(ship, roll_deg + ship.list_deg)
    return None


def area(ship: Afloat, from_deg: float, to_deg: float, required_m_rad: float) -> Finding:
    from_deg = max(from_deg, ship.list_deg)
    finding = at_least(ship.curve.area_m_rad(from_deg, to_deg), required_m_rad, from_deg=from_deg, to_deg=to_deg)
    return unless_cut_short(ship, finding.drawn((), (from_deg, to_deg)), to_deg)


def area_to_40(ship: Afloat, from_deg: float, required_m_rad: float) -> Finding:
    return area(ship, from_deg, min(40, ship.flooding_angle_deg), required_m_rad)


def area_30(ship: Afloat) -> Finding:
    return area(ship, 0, 30, 0.055)


def area_40(ship: Afloat) -> Finding:
    return area_to_40(ship, 0, 0.090)


def area_30_40(ship: Afloat) -> Finding:
    return area_to_40(ship, 30, 0.030)


def gz_30(ship: Afloat, required_m: float = 0.20) -> Finding:
    require_curve_to(ship, 30)
    angle_deg, gz_m = peak(ship, 30)
    return at_least(gz_m, required_m, at_deg=angle_deg)


def gz_max_angle(ship: Afloat, required_deg: float = 25) -> Finding:
    angle_deg, gz_m = peak(ship)
    return unless_cut_short(ship, at_least(angle_deg, required_deg, gz_m=gz_m), required_deg)


def peak(ship: Afloat, from_deg: float = 0.0) -> tuple[float, float]:
    """The highest point within her range of stability: levers past a capsize are of no use to her."""
    return ship.curve.peak(max(from_deg, ship.list_deg), max(from_deg, ship.curve.falls_at_deg(ship.list_deg)))


def area_to_peak(ship: Afloat, per_degree_m_rad: float) -> Finding:
    """An early peak is paid for in area: 0.055 m.rad, and more for each degree short of 30°."""
    to_deg = min(peak(ship)[0], 30)
    return area(ship, 0, to_deg, 0.055 + per_degree_m_rad * (30 - max(to_deg, 15)))


class CurveRules(NamedTuple):
    area_30: Rule[Afloat]
    area_40: Rule[Afloat]
    area_30_40: Rule[Afloat]
    gz_30: Rule[Afloat]
    gz_max_angle: Rule[Afloat]


def curve_rules(
    rule_set: str, area_clause: str, lever_clause: str, angle_clause: str, *marks: SourceMark
) -> CurveRules:
    """The IS Code's five, under another rule set's ids and clauses."""
    return CurveRules(
        rule(f"{rule_set}.area_30", "Area to 30°", area_clause, "m.rad", *marks)(area_30),
        rule(f"{rule_set}.area_40", "Area to 40°", area_clause, "m.rad", *marks)(area_40),
        rule(f"{rule_set}.area_30_40", "Area 30° to 40°", area_clause, "m.rad", *marks)(area_30_40),
        rule(f"{rule_set}.gz_30", "GZ at or past 30°", lever_clause, "m", *marks)(gz_30),
        rule(f"{rule_set}.gz_max_angle", "Angle of greatest GZ", angle_clause, "deg", *marks)(gz_max_angle),
    )


def early_peak_rules(angle: Rule[Afloat], clause: str, per_degree_m_rad: float) -> tuple[Rule[Afloat], Rule[Afloat]]:
    """What a broad or a multiple hull may meet in place of the usual angle."""
    area_id = angle.id.replace("gz_max_angle", "area_to_peak")
    return (
        dataclasses.replace(angle, clause=clause, find=partial(gz_max_angle, required_deg=15)),
        rule(area_id, "Area to the greatest GZ", clause, "m.rad")(lambda ship: area_to_peak(ship, per_degree_m_rad)),
    )
