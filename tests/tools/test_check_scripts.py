"""The real Biome and tsc, on a copy of the pages with one script added."""

import shutil

import pytest

from tools.check_scripts import PROGRAMS, ROOT, STATIC, check_scripts, exempt_paths

SOUND = """import { h } from "./dom.js";

/** @param {number} massT */
export function mass(massT) {
  return h("span", {}, massT.toFixed(1));
}
"""

# The scripts that are older than the checks, by folder.
OLDER = {
    ".": "app bridge dom fleet live words",
    "drawings": "chart curves ship tank_plan",
    "pages": "alerts departure history loading overview plan stability system",
    "parts": "alert_bar criteria dialog draft draughts editor events fields frame gauge_dialog keyboard legs marks "
    "outcome saved sign_in sound tables trend",
}


@pytest.fixture
def checkout(tmp_path):
    if not (PROGRAMS / "biome").exists():
        pytest.skip("Biome and tsc are not installed: `make lint` installs them")
    shutil.copytree(ROOT / STATIC, tmp_path / STATIC)
    for name in ("biome.json", "tsconfig.json"):
        shutil.copy(ROOT / name, tmp_path)
    return tmp_path


def test_a_sound_script_passes_though_it_imports_an_exempt_one(checkout):
    (checkout / STATIC / "new.js").write_text(SOUND)
    assert check_scripts(checkout)


@pytest.mark.parametrize("name", ["new.js", "new.mjs"])
@pytest.mark.parametrize(
    ("sound", "faulty", "complaint"),
    [
        ("{number}", "{string}", "TS2551"),
        ("/** @param {number} massT */\n", "", "TS7006"),
        ("massT.toFixed(1)", "massT == 1", "noDoubleEquals"),
        ("  return", "  const spare = 1;\n  return", "noUnusedVariables"),
        ("  return", "return", "format"),
        ("import", "// @ts-nocheck\nimport", "turns a check off"),
    ],
)
def test_a_fault_in_a_new_script_is_named(checkout, capfd, name, sound, faulty, complaint):
    (checkout / STATIC / name).write_text(SOUND.replace(sound, faulty))
    assert not check_scripts(checkout)
    said = "".join(capfd.readouterr())
    assert complaint in said
    assert name in said


def test_no_script_joins_the_exempt_ones():
    older = {ROOT / STATIC / folder / f"{name}.js" for folder, names in OLDER.items() for name in names.split()}
    assert {ROOT / path for path in exempt_paths(ROOT)} - older == {ROOT / STATIC / "vendor"}


def test_an_exemption_does_not_outlive_its_script(checkout, capfd):
    (checkout / STATIC / "dom.js").unlink()
    assert not check_scripts(checkout)
    assert "dom.js, which is not there" in capfd.readouterr().out
