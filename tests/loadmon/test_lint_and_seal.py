import re

import pytest

from firmware_py.site.installation import load_installation
from loadcalc.lint.audit import audit
from tests.support.box import append, edit, write_box
from tests.support.running import EXAMPLES, loadmon, write_site
from tests.support.serving import serving


def test_the_real_booklets_have_no_fault(reference):
    assert [loadmon("lint", reference / ship).exit_code for ship in ("sofia", "osama-bey")] == [0, 0]


def test_both_copied_blocks_are_named_and_selftest_fails_her(reference):
    outcome = loadmon("lint", reference / "osama-bey-as-printed")
    copies = re.findall(
        r"hydrostatics.csv line \d+: the block for trim (\S+) m is the same as that for (\S+) m", outcome.stdout
    )
    assert (outcome.exit_code, copies) == (1, [("+0.50", "+0.00"), ("+2.00", "-0.50")])
    assert loadmon("selftest", reference / "osama-bey-as-printed").exit_code == 1


@pytest.mark.parametrize("folder", sorted(path.parent.name for path in EXAMPLES.glob("*/vessel.toml")))
def test_each_example_is_clean_sealed_and_ready_to_run(folder):
    found = audit(EXAMPLES / folder, load_installation(EXAMPLES / folder / "site.toml").vessel)
    assert (found.seal.state, found.findings, found.fault) == ("sealed", [], None)


def rewrite(path, change):
    headings, *rows = (line.split(",") for line in path.read_text().splitlines())
    changed = [change(dict(zip(headings, map(float, row), strict=True))) for row in rows]
    path.write_text("\n".join(",".join(map(str, each)) for each in [changed[0], *(row.values() for row in changed)]))


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("hydrostatics.csv", lambda row: row | {"tpc_t_cm": 6.5}, "but TPC is 6.5"),
        ("hydrostatics.csv", lambda row: row | {"kmt_m": row["kmt_m"] + 1}, "means a KM of"),
        ("hydrostatics.csv", lambda row: row | {"trim_m": -row["trim_m"]}, "where MCT gives"),
        ("hydrostatics.csv", lambda row: row | {"lcb_m": row["lcb_m"] - 25}, "far from amidships"),
        (
            "hydrostatics.csv",
            lambda row: row | {"draught_m": 2.1 if row["draught_m"] == 2 else row["draught_m"]},
            "is repeated",
        ),
        (
            "hydrostatics.csv",
            lambda row: row | {"kmt_m": row["kmt_m"] * (10 if row["draught_m"] == 2 else 1)},
            "decimal point slipped",
        ),
        ("tanks/db.csv", lambda row: row | {"volume_m3": 10 * row["volume_m3"]}, "does not fit a space"),
        ("tanks/db.csv", lambda row: row | {"lcg_m": 40}, "is outside the space"),
        ("tanks/db.csv", lambda row: row | {"inertia_m4": 10 * row["inertia_m4"]}, "of a full rectangle"),
    ],
)
def test_each_check_names_its_file_and_row(tmp_path, name, change, words):
    folder = write_box(tmp_path / "box", trims=[0, 1])
    assert loadmon("lint", folder).exit_code == 0
    rewrite(folder / name, change)
    outcome = loadmon("lint", folder)
    assert outcome.exit_code == 1
    assert re.search(rf"fault: \S+\.csv line \d+: .*{words}", outcome.stdout)


def test_the_lightship_distribution_must_add_up_and_an_unreadable_table_is_status_2(box):
    (box / "lightship_distribution.csv").write_text("x_aft_m,x_fwd_m,mass_t\n0,50,300\n")
    assert "but the lightship is 410 t" in loadmon("lint", box).stdout
    (box / "hydrostatics.csv").write_bytes(b"\0\1\2")
    assert loadmon("lint", box).exit_code == 2


def at_start(box):
    with serving(write_site(box.parent, box)) as service:
        state = service.monitor_parts.snapshot()
        return state.verdict, service.monitor_parts.audit.seal.state, " ".join(state.reasons)


def test_the_monitor_checks_the_seal_the_tables_and_the_test_conditions_at_each_start(box):
    append(box / "conditions/departure.toml", "[expected]\ndisplacement_t = 1537.5")
    assert at_start(box) == ("pass", "unsealed", "")
    assert loadmon("seal", box).exit_code == 0
    assert at_start(box) == ("pass", "sealed", "")
    edit(box / "vessel.toml", "vcg_m = 3.0", "vcg_m = 2.9")
    assert at_start(box)[:2] == ("unknown", "changed")
    assert "changed since it was sealed: vessel.toml" in loadmon("check", box, box / "conditions/departure.toml").stdout

    (box / "seal.toml").unlink()
    edit(box / "conditions/departure.toml", "displacement_t = 1537.5", "displacement_t = 1400")
    assert "misses the booklet's figures" in at_start(box)[2]
    edit(box / "hydrostatics.csv", "\n1,512.5,25,", "\n1,512.5,2.5,")
    assert "hydrostatics.csv line 7" in at_start(box)[2]
    assert (loadmon("seal", box).exit_code, (box / "seal.toml").exists()) == (1, False)
