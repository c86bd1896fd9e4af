"""Is this vessel's data fit to sail on: its seal, its lint, and the booklet's own test conditions."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from loadcalc import rules
from loadcalc.base.errors import InputError
from loadcalc.base.phrases import Phrase, few
from loadcalc.base.result import Status
from loadcalc.files.condition_file import condition_files, load_condition
from loadcalc.files.seal import SealState, is_test_condition, seal_state
from loadcalc.judging.damage_cases import DamageReport, assess_damage
from loadcalc.judging.evaluation import assess
from loadcalc.judging.selftest import Deviation, deviations
from loadcalc.lint import lint
from loadcalc.lint.findings import LintFinding
from loadcalc.model.condition import Condition
from loadcalc.ship.vessel import Vessel
from loadcalc.stability.afloat import set_afloat

TestRun = tuple[Condition, list[Deviation]]


@dataclass(frozen=True)
class Audit:
    seal: SealState
    findings: list[LintFinding]
    tests: list[TestRun]
    unreadable: str | None = None

    @property
    def fault(self) -> str | None:
        """Why the data cannot support a pass. Being unsealed, or having no test condition, is only said."""
        if faults := [finding.place for finding in self.findings if finding.level == "fault"]:
            return Phrase("its tables have faults: {places}", places=few(faults, ", "))
        if missed := [condition.name for condition, rows in self.tests if not all(row.within for row in rows)]:
            return Phrase("it misses the booklet's figures for {names}", names=few(missed))
        if self.unreadable:
            return Phrase("{file} cannot be read", file=self.unreadable)
        return self.seal.text if self.seal.state == "changed" else None


def run_test(vessel: Vessel, condition: Condition) -> TestRun:
    """Damage is slow, and is worked out only where the booklet prints a figure that needs it."""
    ship = rules.with_allowances(set_afloat(vessel, condition))
    printed = condition.expected
    criteria = printed.get("criteria")
    needs_damage = printed.keys() & {"max_kg_m", "kg_margin_m"} or (
        isinstance(criteria, dict) and any("damage" in name for name in criteria)
    )
    return condition, list(deviations(condition, assess(ship, assess_damage(ship) if needs_damage else DamageReport())))


def run_tests(folder: Path, vessel: Vessel) -> list[TestRun]:
    return [run_test(vessel, each) for each in map(load_condition, condition_files(folder)) if each.expected]


def selftest_verdict(tests: Sequence[TestRun]) -> tuple[Status, str]:
    figures = [row for _, rows in tests for row in rows]
    if not figures:
        return "fail", Phrase("FAIL: nothing was tested. Add the booklet's results under [expected] in conditions/.")
    if misses := sum(not row.within for row in figures):
        text = Phrase(
            "FAIL: {misses} of {count} figures are outside their tolerance.", misses=misses, count=len(figures)
        )
        return "fail", text
    return "pass", Phrase("PASS: all {count} figures are within their tolerance.", count=len(figures))


def audit(folder: Path, vessel: Vessel) -> Audit:
    tests, unreadable = [], None
    for path in condition_files(folder):
        try:
            if (condition := load_condition(path)).expected:
                tests.append(run_test(vessel, condition))
        except InputError:
            unreadable = path.name if is_test_condition(path) else unreadable
    return Audit(seal_state(folder, vessel), lint(folder, vessel), tests, unreadable)
