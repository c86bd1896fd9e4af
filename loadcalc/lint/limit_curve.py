"""A computed limit curve against her rules as they are judged today."""

from collections.abc import Iterator
from functools import partial

from loadcalc.base.errors import or_none
from loadcalc.judging.computed_tables import own_rules
from loadcalc.judging.kg_curve import upright_at
from loadcalc.judging.kg_intact_limit import greatest_rise_m
from loadcalc.lint.findings import LintFinding
from loadcalc.model.condition import Condition
from loadcalc.model.lookup_table import Table
from loadcalc.ship.vessel import Vessel
from loadcalc.stability.afloat import Afloat, set_afloat

# The greater of these allows for the curve having come from her hull, and this check from her tables.
LEEWAY_M, LEEWAY_OF_KG = 0.03, 0.01


def too_generous(vessel: Vessel) -> Iterator[LintFinding]:
    """A warning, since her rules are judged as well and the curve stands in for none of them."""
    table = vessel.tables.get("max_kg")
    if table is None or not vessel.particulars.booklet.computed:
        return
    light = set_afloat(vessel, Condition(1))
    rows = [
        (trim_m, key, kg_m)
        for trim_m, block in zip(table.trims_m or (0.0,), table.blocks, strict=True)
        for key, kg_m in block.rows
    ]
    over = [(excess_m, *row) for row in rows if (excess_m := or_none(partial(_excess_m, light, table, *row)))]
    if over:
        # The example is the row that she is likeliest to sail on: loaded, and near even keel.
        excess_m, trim_m, key, kg_m = min(over, key=lambda row: (abs(row[1]), abs(row[2] - _loaded_key(vessel, table))))
        allowed = f"{kg_m - excess_m:.2f} m" if excess_m < kg_m else "none"
        text = (
            f"this computed curve is too generous in {len(over)} of its {len(rows)} rows. At {table.headings[0]} "
            f"{key:g} and trim_m {trim_m:g} it allows {kg_m:.2f} m, and her rules {allowed}. "
            "Write it again with loadmon tables, and use no printed copy of it."
        )
        yield LintFinding("warning", table.name, None, text)


def _loaded_key(vessel: Vessel, table: Table) -> float:
    mark = vessel.particulars.load_line
    return mark.summer_draught_m if mark and table.headings[0] == "draught_m" else table.blocks[0].rows[-1][0]


def _excess_m(light: Afloat, table: Table, trim_m: float, key: float, kg_m: float) -> float:
    by_draught = table.headings[0] == "draught_m"
    displacement_t = light.vessel.form.volume_m3(key, trim_m) * light.water_density_t_m3 if by_draught else key
    leeway_m = max(LEEWAY_M, LEEWAY_OF_KG * kg_m)
    ship = upright_at(light, displacement_t, trim_m, kg_m - leeway_m)
    failing = [(rule, at) for rule, at in own_rules(ship) if rule.by_kg and rule.judge(at).status == "fail"]
    if not failing:
        return 0.0
    rise_m = greatest_rise_m(ship, failing)
    return kg_m if rise_m is None else leeway_m - min(rise_m, 0.0)
