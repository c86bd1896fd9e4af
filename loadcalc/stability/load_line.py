"""How deep she may load, and how many tonnes are left. Load Line Convention, regulation 40."""

from loadcalc.base.errors import UnknownError, given
from loadcalc.model.particulars import LoadLine
from loadcalc.ship.vessel import Vessel
from loadcalc.stability.afloat import Afloat

READING_TOLERANCE_M = 0.005
SEASON_OF_SUMMER_DRAUGHT = {"summer": 0.0, "tropical": 1 / 48, "winter": -1 / 48}
SEA_LESS_FRESH_T_M3 = 0.025


def permitted_draught_m(ship: Afloat) -> float:
    """The moulded draught amidships at the mark for this season and this water."""
    return _seasonal_draught_m(ship) + _water_allowance_m(ship)


def own_seasonal_draught_m(mark: LoadLine, season: str) -> float | None:
    return {"tropical": mark.tropical_draught_m, "winter": mark.winter_draught_m}.get(season, mark.summer_draught_m)


def _seasonal_draught_m(ship: Afloat) -> float:
    mark, season = given(ship.vessel.particulars.load_line, "[load_line]"), ship.condition.season
    share = 0.0 if ship.vessel.is_inland else SEASON_OF_SUMMER_DRAUGHT[season]
    return own_seasonal_draught_m(mark, season) or mark.summer_draught_m * (1 + share)


def _water_allowance_m(ship: Afloat) -> float:
    """An inland mark has none, unless the vessel gives it, or says which water the mark is for."""
    vessel, mark = ship.vessel, given(ship.vessel.particulars.load_line, "[load_line]")
    lighter_t_m3 = (mark.density_t_m3 or vessel.particulars.booklet.density_t_m3) - ship.water_density_t_m3
    allowance_m = mark.fresh_water_allowance_m
    if lighter_t_m3 <= 0 or (vessel.is_inland and allowance_m is None and mark.density_t_m3 is None):
        return 0.0
    if allowance_m is None:
        allowance_m = _fresh_water_allowance_m(vessel, mark.summer_draught_m)
    return allowance_m * lighter_t_m3 / SEA_LESS_FRESH_T_M3


def _fresh_water_allowance_m(vessel: Vessel, summer_draught_m: float) -> float:
    """D / (40 TPC) centimetres, in which the density cancels."""
    return vessel.form.volume_m3(summer_draught_m, 0.0) / (40 * vessel.form.waterplane_m2(summer_draught_m))


def left_to_load_t(ship: Afloat) -> float:
    """Tonnes to the mark at her present trim; negative when she is overloaded."""
    ship = ship.as_loaded
    form, draught_m = ship.vessel.form, permitted_draught_m(ship)
    trim_m = 0.0 if ship.flotation.too_deep else ship.upright.trim_m
    try:
        volume_m3 = form.volume_m3(draught_m, trim_m)
    except UnknownError:
        # Tables may end at the summer mark; the allowances above it go by its TPC.
        summer_m = given(ship.vessel.particulars.load_line, "[load_line]").summer_draught_m
        volume_m3 = form.volume_m3(summer_m, trim_m) + form.waterplane_m2(summer_m) * (draught_m - summer_m)
    return volume_m3 * ship.water_density_t_m3 - ship.displacement_t
