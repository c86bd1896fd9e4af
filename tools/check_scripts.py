"""Put the page scripts through Biome and tsc: python -m tools.check_scripts

Those that biome.json leaves out are exempt from both. That list only shrinks.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
PROGRAMS = ROOT / "node_modules/.bin"
STATIC = "web_ui/static"


def exempt_paths(root: Path) -> list[str]:
    patterns: list[str] = json.loads((root / "biome.json").read_text("utf-8"))["files"]["includes"]
    return [pattern.removeprefix("!") for pattern in patterns if pattern.startswith("!")]


def opting_out(root: Path) -> list[Path]:
    """The scripts that are not exempt, yet turn a check off for their whole file."""
    exempt = [root / path for path in exempt_paths(root)]
    scripts = [path for path in (root / STATIC).rglob("*.*js") if not any(map(path.is_relative_to, exempt))]
    return [path for path in scripts if re.search("@ts-nocheck|biome-ignore-all", path.read_text("utf-8"))]


def passes_biome(root: Path) -> bool:
    command = [str(PROGRAMS / "biome"), "ci", "--error-on-warnings", "--no-errors-on-unmatched", STATIC]
    return subprocess.run(command, cwd=root).returncode == 0


def passes_tsc(root: Path) -> bool:
    """tsc checks whatever a script imports, excluded or not. So it runs on a copy, with the exempt ones marked."""
    with tempfile.TemporaryDirectory() as copy:
        shutil.copytree(root / STATIC, Path(copy, STATIC))
        shutil.copy(root / "tsconfig.json", copy)
        for exempt in (Path(copy, path) for path in exempt_paths(root)):
            for script in exempt.rglob("*.js") if exempt.is_dir() else [exempt]:
                script.write_bytes(b"// @ts-nocheck\n" + script.read_bytes())
        return subprocess.run([PROGRAMS / "tsc"], cwd=copy).returncode == 0


def check_scripts(root: Path) -> bool:
    if gone := [path for path in exempt_paths(root) if not (root / path).exists()]:
        print(f"biome.json: files.includes leaves out {', '.join(gone)}, which is not there. Remove that line.")
        return False
    if scripts := opting_out(root):
        print(f"{scripts[0].relative_to(root)}: turns a check off for the whole file. Remove that comment.")
        return False
    return all([passes_biome(root), passes_tsc(root)])


if __name__ == "__main__":
    sys.exit(0 if check_scripts(ROOT) else 1)
