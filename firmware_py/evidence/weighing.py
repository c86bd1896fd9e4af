"""Weights against water: her draughts and heel, against those that her loading should give."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from firmware_py.evidence.crew_entries import Totals, TypedSurvey
from firmware_py.gauges.damping import Damper
from firmware_py.gauges.gauge_set import GaugedReadings
from firmware_py.gauges.motion import Motion
from firmware_py.site.site_file import MismatchAlarm
from firmware_py.snapshot import Measured
from loadcalc.base.errors import or_none
from loadcalc.base.quantities import GRAVITY_M_S2, KNOT_M_S
from loadcalc.base.result import Freeboard
from loadcalc.measuring.draught_survey import Difference, Waterline, fit_waterline, weigh
from loadcalc.stability.afloat import Afloat
from loadcalc.stability.load_line import left_to_load_t
from loadcalc.stability.windage import windage

SETTLING_S = 8.0
RESTORE_AT = 0.7  # of the tolerance
TRIM_OF_LBP = 0.002
LEAST_TRIM_M = 0.1
WIND_PA_BY_SPEED_SQUARED = 0.75  # 504 Pa at 26 m/s, as in the IS Code
Part = Literal["mass", "trim", "heel"]


@dataclass(frozen=True)
class Weighing:
    measured: Measured
    difference: Difference
    shares: dict[Part, float | None]  # each difference over its tolerance; None where it cannot be told
    gauge_draught_m: float | None


def ungauged_totals(ship: Afloat, gauged_tanks: Collection[str]) -> Totals:
    loading, midships_m = ship.loading, ship.vessel.ship.lbp_m / 2
    tanks = [tank for tank in loading.tanks if tank.id in gauged_tanks]
    return Totals(
        loading.displacement_t - sum(tank.mass_t for tank in tanks),
        loading.displacement_t * (loading.lcg_m - midships_m) - sum(t.mass_t * (t.lcg_m - midships_m) for t in tanks),
        loading.displacement_t * loading.tcg_m - sum(tank.mass_t * tank.tcg_m for tank in tanks),
    )


def typed_difference(ship: Afloat, survey: TypedSurvey, gauged_tanks: Collection[str]) -> Difference:
    now = ungauged_totals(ship, gauged_tanks)
    return Difference(
        survey.mass_t - now.mass_t,
        None if survey.forward_tm is None else survey.forward_tm - now.forward_tm,
        None if survey.starboard_tm is None else survey.starboard_tm - now.starboard_tm,
    )


def tolerances(ship: Afloat, settings: MismatchAlarm) -> Difference:
    """What the settings come to in tonnes and tonne-metres, for this loading."""
    lbp_m, total_t = ship.vessel.ship.lbp_m, ship.displacement_t
    waterplane_m2 = or_none(lambda: ship.vessel.form.waterplane_m2(ship.draught_m)) or lbp_m * ship.breadth_m
    per_metre_t = waterplane_m2 * ship.water_density_t_m3
    # Near enough for a tolerance: the inertia of a waterplane that is as full as hers.
    per_metre_of_trim_tm = per_metre_t * lbp_m / 12 * min(waterplane_m2 / (lbp_m * ship.breadth_m), 1)
    return Difference(
        max(settings.displacement_percent / 100 * total_t, settings.draught_m * per_metre_t),
        (settings.trim_m or max(TRIM_OF_LBP * lbp_m, LEAST_TRIM_M)) * per_metre_of_trim_tm,
        total_t * max(or_none(lambda: ship.gm_m) or 0.0, 0.15) * math.tan(math.radians(min(settings.heel_deg, 60))),
    )


class WeightCheck:
    def __init__(self, settings: MismatchAlarm) -> None:
        self._settings = settings
        self._dampers = [Damper(SETTLING_S) for _ in range(3)]
        self._revision: str | None = None

    def weigh(
        self,
        ship: Afloat,
        gauged: GaugedReadings,
        motion: Motion | None,
        survey: TypedSurvey | None,
        *,
        under_way: bool,
        doubt_t: float,
        revision: str,
        now_s: float,
    ) -> Weighing:
        """The ship is as loaded, without what a rule supposes. `doubt_t` is the mass that doubtful tanks leave open."""
        if revision != self._revision:
            self._revision = revision
            for damper in self._dampers:
                damper.reset()
        heel_deg, trim_m = motion.steady_deg if motion else None, or_none(lambda: ship.upright.trim_m)
        # Under way, squat and her own waves make nonsense of the draught gauges.
        draughts_m = {} if under_way else gauged.draughts_m(ship.water_density_t_m3)
        waterline = fit_waterline(
            ship.vessel, draughts_m, trim_m, motion.heel_deg if motion else or_none(lambda: ship.heel_deg)
        )
        if heel_deg is None and waterline:
            heel_deg = waterline.heel_deg
        live, present = self._settled(
            weigh(ship, waterline, motion.list_deg if motion and not motion.roll_deg else heel_deg), now_s
        )
        typed = typed_difference(ship, survey, gauged.subjects("tank")) if survey else Difference()
        difference = Difference(
            *(a if a is not None else b for a, b in zip(vars(live).values(), vars(typed).values(), strict=True))
        )
        allowed = tolerances(ship, self._settings)
        if live.starboard_tm is not None:
            turning = 2 if under_way else 1
            allowed = Difference(
                allowed.mass_t, allowed.forward_tm, (allowed.starboard_tm or 0) * turning + _wind_tm(ship, gauged)
            )
        shares = _shares(difference, allowed, doubt_t)
        # A typed survey that disagrees is not overruled by gauges that agree.
        for part, share in _shares(typed, tolerances(ship, self._settings), doubt_t).items():
            if share is not None and share > max(shares[part] or 0.0, 1.0):
                shares[part], difference = share, typed
        source: Literal["gauges", "typed"] | None = (
            "typed" if survey and (not waterline or difference is typed) else "gauges" if waterline else None
        )
        shown = (
            fit_waterline(ship.vessel, survey.readings_m, trim_m, 0.0) if survey and source == "typed" else waterline
        )
        if shown and survey and source == "typed":
            shown = _carried_on(shown, ship, survey)
        extra_t = present.mass_t if source == "gauges" and present.mass_t is not None else difference.mass_t
        measured = _measured(ship, shown, source, difference, extra_t, shares, heel_deg, motion)
        return Weighing(measured, difference, shares, waterline.draught_mid_m if waterline else None)

    def _settled(self, difference: Difference, now_s: float) -> tuple[Difference, Difference]:
        """As it has lasted, for the alarm; and as it is now, so that tonnes left do not lag while she loads."""
        lasting: list[float | None] = []
        present: list[float | None] = []
        for damper, value in zip(self._dampers, vars(difference).values(), strict=True):
            if value is None:
                damper.reset()
            present.append(None if value is None else damper(value, now_s))
            lasting.append(None if value is None else damper.mean)
        return Difference(*lasting), Difference(*present)


def _carried_on(waterline: Waterline, ship: Afloat, survey: TypedSurvey) -> Waterline:
    """The marks were read a while ago, and she has since risen or sunk with her gauged tanks."""
    per_metre_t = or_none(lambda: ship.vessel.form.waterplane_m2(waterline.draught_mid_m) * ship.water_density_t_m3)
    gained_t = sum(tank.mass_t for tank in ship.loading.tanks if tank.id in survey.gauged_t) - sum(
        survey.gauged_t.values()
    )
    return (
        replace(waterline, draught_mid_m=waterline.draught_mid_m + gained_t / per_metre_t) if per_metre_t else waterline
    )


def _wind_tm(ship: Afloat, gauged: GaugedReadings) -> float:
    knots, profile = gauged.value("wind"), or_none(lambda: windage(ship))
    if not knots or not profile:
        return 0.0
    force_kn = WIND_PA_BY_SPEED_SQUARED * (knots * KNOT_M_S) ** 2 * profile.area_m2 / 1000
    return force_kn * (profile.centre_z_m - profile.underwater_centre_z_m) / GRAVITY_M_S2


def _shares(difference: Difference, allowed: Difference, doubt_t: float) -> dict[Part, float | None]:
    """Doubtful tanks may explain that much mass, and, unless they are slight, any trim or heel."""
    allowed_t = allowed.mass_t or 1.0
    clouded = doubt_t > allowed_t / 4

    def share(value: float | None, most: float | None) -> float | None:
        return None if value is None or not most or clouded else abs(value) / most

    mass = None if difference.mass_t is None else abs(difference.mass_t) / (allowed_t + doubt_t)
    return {
        "mass": None if clouded and (mass or 0.0) <= 1 else mass,
        "trim": share(difference.forward_tm, allowed.forward_tm),
        "heel": share(difference.starboard_tm, allowed.starboard_tm),
    }


def _measured(
    ship: Afloat,
    waterline: Waterline | None,
    source: Literal["gauges", "typed"] | None,
    difference: Difference,
    extra_t: float | None,
    shares: dict[Part, float | None],
    heel_deg: float | None,
    motion: Motion | None,
) -> Measured:
    mass_t, lbp_m = difference.mass_t, ship.vessel.ship.lbp_m
    placed = mass_t if mass_t and (shares["mass"] or 0.0) > RESTORE_AT else None
    left_t = or_none(lambda: left_to_load_t(ship))
    trim_m, sag_m = (waterline.trim_m, waterline.sag_m) if waterline else (None, None)
    ends_m = waterline.draught_mid_m - (sag_m or 0.0) if waterline else 0.0
    told = [share for share in shares.values() if share is not None]
    return Measured(
        source=source,
        draught_aft_m=None if trim_m is None else ends_m + trim_m / 2,
        draught_mid_m=waterline.draught_mid_m if waterline else None,
        draught_fwd_m=None if trim_m is None else ends_m - trim_m / 2,
        trim_m=trim_m,
        sag_m=sag_m,
        heel_deg=heel_deg,
        roll_deg=motion.roll_deg if motion else None,
        displacement_t=None if extra_t is None else ship.displacement_t + extra_t,
        cargo_t=None if extra_t is None else ship.loading.cargo_t + extra_t,
        left_to_load_t=None if extra_t is None or left_t is None else left_t - extra_t,
        freeboards=_freeboards(ship, waterline, heel_deg),
        unexplained_t=mass_t,
        unexplained_forward_tm=difference.forward_tm,
        unexplained_starboard_tm=difference.starboard_tm,
        unexplained_x_m=lbp_m / 2 + difference.forward_tm / placed
        if placed and difference.forward_tm is not None
        else None,
        unexplained_y_m=difference.starboard_tm / placed if placed and difference.starboard_tm is not None else None,
        agrees=None if shares["mass"] is None and max(told, default=0) <= 1 else max(told) <= 1,
    )


def _freeboards(ship: Afloat, waterline: Waterline | None, heel_deg: float | None) -> list[Freeboard]:
    """At her deck points, or failing those at the four corners of her deck."""
    if waterline is None or waterline.trim_m is None or (heel_deg := waterline.heel_deg or heel_deg) is None:
        return []
    hull = ship.vessel.ship
    points = {each.id: (each.x_m, each.y_m, each.z_m) for each in ship.vessel.particulars.deck_points} or {
        f"{end}-{side}": (x_m, sign * hull.breadth_m / 2, hull.depth_m)
        for end, x_m in (("aft", 0.0), ("fwd", hull.lbp_m))
        for side, sign in (("port", -1), ("stbd", 1))
    }
    x_m, y_m, z_m = np.array(list(points.values())).T
    aft = 0.5 - x_m / hull.lbp_m
    water_m = waterline.draught_mid_m + waterline.trim_m * aft - 4 * (waterline.sag_m or 0.0) * aft**2
    heights_m = (z_m - water_m) * math.cos(math.radians(heel_deg)) - y_m * math.sin(math.radians(heel_deg))
    return [Freeboard(name, height_m) for name, height_m in zip(points, heights_m.tolist(), strict=True)]
