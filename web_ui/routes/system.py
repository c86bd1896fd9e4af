"""The monitor's own state, and its tests."""

from typing import Any

from firmware_py.monitor import utc_now
from loadcalc.base.phrases import Phrase
from loadcalc.files.seal import seal_state
from loadcalc.lint.audit import run_tests, selftest_verdict
from loadcalc.report.loading_sheet import selftest_table
from web_ui.api import ANYONE_SIGNED_IN, Call, Download, Routes
from web_ui.monitor_parts import Aboard

routes = Routes()


@routes.get("/system")
def system(call: Call[Aboard]) -> dict[str, Any]:
    """Each source's errors and unmapped names, the card, the shore link, and the checks made at start."""
    aboard = call.home
    status, text = selftest_verdict(aboard.audit.tests)
    return {
        "sources": [source.diagnosis() for source in aboard.sources],
        "free_mb": aboard.health.free_mb,
        "shore": aboard.shore
        and {"fault": aboard.shore.fault, "backlog": aboard.health.backlog, "sent_mb": aboard.shore.bytes_sent / 1e6},
        "selftest": {"status": status, "text": text},
        "findings": [{"level": each.level, "text": str(each)} for each in aboard.audit.findings[:50]],
    }


@routes.post("/selftest", ANYONE_SIGNED_IN, heavy=True)
def selftest(call: Call[Aboard]) -> dict[str, Any]:
    """Rerun the booklet's test conditions, and log the outcome."""
    tests = run_tests(call.home.installation.vessel_dir, call.home.vessel)
    status, text = selftest_verdict(tests)
    note = Phrase("Self-test. {outcome}", outcome=text)
    call.home.desk.recorder.note({"time": utc_now(), "kind": "system", "text": note, "by": call.by})
    return {"status": status, "text": text, "tables": [selftest_table(each.name, rows) for each, rows in tests]}


@routes.get("/selftest.pdf", heavy=True)
def selftest_printout(call: Call[Aboard]) -> Download:
    """Rerun the booklet's test conditions, and print each deviation beside its tolerance."""
    from web_ui.report.documents import selftest_pdf

    folder, vessel = call.home.installation.vessel_dir, call.home.vessel
    data = selftest_pdf(vessel, run_tests(folder, vessel), seal_state(folder, vessel), utc_now(), call.language)
    return Download("selftest.pdf", "application/pdf", data)


@routes.post("/panel/test", ANYONE_SIGNED_IN)
def test_panel(call: Call[Aboard]) -> None:
    """Sound the horn and light the lamp for two seconds."""
    call.home.annunciator.press("test")
