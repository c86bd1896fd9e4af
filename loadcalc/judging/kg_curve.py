"""The greatest KG at other displacements than her own, by every intact criterion that can be judged."""

import dataclasses

from loadcalc import rules
from loadcalc.base.errors import or_none
from loadcalc.judging.kg_intact_limit import greatest_rise_m
from loadcalc.measuring.draught_survey import lcg_for_trim_m
from loadcalc.stability.afloat import Afloat, float_loading


def upright_at(ship: Afloat, displacement_t: float, trim_m: float, kg_m: float) -> Afloat:
    """With her totals made these. Raises UnknownError outside her tables."""
    volume_m3 = displacement_t / ship.water_density_t_m3
    lcg_m, _ = lcg_for_trim_m(ship.vessel, volume_m3, trim_m, kg_m, ship.loading.lcg_m)
    loading = dataclasses.replace(ship.loading, displacement_t=displacement_t, lcg_m=lcg_m, tcg_m=0.0, kg_m=kg_m)
    return float_loading(ship.vessel, ship.condition, loading)


def greatest_kg_m(ship: Afloat, displacement_t: float, trim_m: float) -> float | None:
    """Fluid, with her upright at this trim. None outside her tables, or where no KG would do."""

    def find() -> float | None:
        other = upright_at(ship, displacement_t, trim_m, ship.kg_m)
        rise_m = greatest_rise_m(other, rules.applying(other))
        return None if rise_m is None else other.kg_fluid_m + rise_m

    return or_none(find)
