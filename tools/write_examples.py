"""Write the example vessels again: python -m tools.write_examples [id ...]"""

import shutil
import sys
import tempfile
from pathlib import Path

import msgspec
import tomli_w

from firmware_py.simulator.scenario_player import wiring
from loadcalc import evaluate, load_condition, load_vessel
from loadcalc.base.result import Result
from loadcalc.files.capacity_tables import HOLD
from loadcalc.files.computed_folder import write_computed_folder
from loadcalc.files.seal import write_seal
from loadcalc.files.writing import csv_text
from loadcalc.hull.clip import cut_to_box
from loadcalc.hull.compartment import Space
from loadcalc.judging.computed_tables import compute_tables
from loadcalc.model.particulars import Compartment
from tools.examples import coaster, small_craft, tanker
from tools.examples.design import Design, Keys

CONFIG = Path(__file__).parents[1] / "config"
HEADING = "# A fictional example, written by tools/examples. Never use it for a real ship.\n"
SEALED_AT = "2026-12-20T00:00:00Z"  # fixed, so that writing them again changes nothing
SIMULATED = "# These sources are the ones that `loadmon simulate` plays. Its pumps are fast, hence max_rate_per_s.\n"
TRIMS_OF_LBP = (-0.01, -0.005, 0, 0.005, 0.01, 0.02, 0.03, 0.04)


def write_toml(path: Path, keys: Keys, remark: str = "") -> None:
    path.parent.mkdir(exist_ok=True)
    path.write_text(HEADING + remark + tomli_w.dumps({"format": 1, **keys}), encoding="utf-8")


def write_hull_folder(design: Design, folder: Path) -> None:
    lines, particulars = design.lines, dict(design.particulars)
    size = {"lbp_m": lines.lbp_m, "breadth_m": lines.breadth_m, "depth_m": lines.depth_m}
    particulars["ship"] = {"id": design.id, "name": f"{design.name} (fictional)", **size, **particulars["ship"]}
    particulars["hull"] = {"offsets": "offsets.csv", **particulars["hull"]}
    for name, rows in {"offsets": lines.offsets(), **design.files}.items():
        (folder / f"{name}.csv").write_text(csv_text(rows, 3), encoding="utf-8")
    write_toml(folder / "vessel.toml", particulars)

    hull = load_vessel(folder).hull
    assert hull is not None
    for name, box in design.holds.items():
        entry = msgspec.convert({"id": name, **box}, Compartment)
        table = Space(entry, cut_to_box(hull.triangles, *entry.box_m)).table_rows(1.0)
        (folder / f"hold-{name}.csv").write_text(
            csv_text([dict(zip(HOLD.required, row, strict=False)) for row in table])
        )
        hold = {"id": name, "name": f"Hold {name}", "x_aft_m": entry.x_aft_m, "x_fwd_m": entry.x_fwd_m}
        particulars.setdefault("holds", []).append(hold | {"table": f"hold-{name}.csv"})
    write_toml(folder / "vessel.toml", particulars)


def printed(result: Result) -> Keys:
    figures: Keys = {
        key: round(getattr(result, key), 3) for key in ("displacement_t", "gm_m", "draught_aft_m", "draught_fwd_m")
    }
    return figures | {"gz_m": {str(angle): round(result.gz[angle].gz_m, 3) for angle in (10, 20, 30, 40)}}


def write_conditions(design: Design, folder: Path) -> None:
    vessel = load_vessel(folder)
    for name, keys in design.conditions.items():
        path = folder / "conditions" / f"{name}.toml"
        keys = {"water_density_t_m3": vessel.particulars.booklet.density_t_m3, **keys}
        write_toml(path, keys)
        if not name.startswith("fails"):
            remark = "# She has no booklet: [expected] holds Loadmon's own figures, straight from her hull.\n"
            write_toml(path, keys | {"expected": printed(evaluate(vessel, load_condition(path)))}, remark)


def write_example(design: Design) -> None:
    out = CONFIG / design.id
    shutil.rmtree(out, ignore_errors=True)
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch)
        write_hull_folder(design, source)
        write_conditions(design, source)
        vessel = load_vessel(source)
        assert vessel.hull is not None
        if design.with_tables:
            out.mkdir()
            trims_m = [round(share * vessel.ship.lbp_m, 2) for share in TRIMS_OF_LBP]
            write_computed_folder(vessel, source, compute_tables(vessel, vessel.hull, trims_m), out)
            (out / "vessel.toml").write_text(HEADING + (out / "vessel.toml").read_text("utf-8"), encoding="utf-8")
        else:
            shutil.copytree(source, out)
            out.chmod(0o755)
    write_seal(out, load_vessel(out), SEALED_AT, "tools/examples")
    condition = f"conditions/{next(iter(design.conditions))}.toml"
    if design.scenario:
        write_toml(out / "scenario.toml", {"condition": condition, **design.scenario})
    site = {"vessel": ".", "condition": condition, **wiring(vessel, "tcp://127.0.0.1:5020", "tcp://127.0.0.1:10110")}
    write_toml(out / "site.toml", site | design.site, SIMULATED)


if __name__ == "__main__":
    for each in (coaster.design(), tanker.design(), small_craft.ferry(), small_craft.barge(), small_craft.workboat()):
        if each.id in sys.argv or len(sys.argv) == 1:
            write_example(each)
