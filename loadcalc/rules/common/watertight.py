"""Water at her openings or over her deck as she lies. No rule set is needed to say that this is unsafe."""

from collections.abc import Iterator

import numpy as np

from loadcalc.base.errors import or_none
from loadcalc.base.phrases import Phrase
from loadcalc.rules.common.rule import Finding, Rule, at_least, rule
from loadcalc.stability.afloat import Afloat

CLAUSE = Phrase("Any rules")


def _rests(ship: Afloat) -> bool:
    """Where she does not, another criterion says why."""
    return or_none(lambda: ship.list_deg) is not None


def _short_of_flooding(ship: Afloat) -> Finding:
    """For a booklet that gives the angle, and not the openings."""
    limit_deg, failure = ship.flooding_angle_deg, Phrase("she lies at or past her flooding angle")
    if ship.list_deg < limit_deg:
        return at_least(limit_deg - ship.list_deg, 0.0)
    return Finding(None, None, "min", {"heel_deg": ship.list_deg, "limit_deg": limit_deg}, failure=failure)


@rule("booklet.openings", "Openings above water", CLAUSE, "m", quiet=True, when=_rests)
def openings_dry(ship: Afloat) -> Finding:
    """A weathertight cover keeps out spray, not the sea."""
    if not (openings := ship.vessel.particulars.openings):
        return _short_of_flooding(ship)
    heights_m = ship.freeboards_m(np.array([(each.x_m, each.y_m, each.z_m) for each in openings]))
    lowest, height_m = openings[int(heights_m.argmin())], float(heights_m.min())
    failure = Phrase("the opening {name} is under water", name=lowest.id) if height_m <= 0 else None
    return Finding(height_m, 0.0, "min", failure=failure)


@rule("booklet.deck", "Deck above water", CLAUSE, "m", quiet=True, when=_rests)
def deck_dry(ship: Afloat) -> Finding:
    """By all that is known of it: her hull, her deck points, or at least her depth amidships."""
    vessel, failure = ship.vessel, Phrase("her deck edge is under water")
    amidships_m = np.array([(vessel.ship.lbp_m / 2, ship.side * ship.breadth_m / 2, vessel.ship.depth_m)])
    edges_m = [vessel.hull.deck_edge_m if vessel.hull else amidships_m]
    edges_m += [vessel.deck_edge_m] if vessel.particulars.deck_points else []
    height_m = float(ship.freeboards_m(np.concatenate(edges_m)).min())
    return Finding(height_m, 0.0, "min", failure=failure if height_m <= 0 else None)


def select(ship: Afloat) -> Iterator[Rule[Afloat]]:
    if ship.vessel.particulars.openings or or_none(lambda: ship.flooding_angle_deg) is not None:
        yield openings_dry
    yield deck_dry


RULES = (openings_dry, deck_dry)
