"""The live verdict: the calculation's, unless the gauges give cause to doubt it."""

from dataclasses import dataclass

from firmware_py.alerts.assessment_triggers import alert_for
from firmware_py.alerts.catalogue import Alert
from firmware_py.alerts.states import AlertStates
from firmware_py.evidence.assessment import Assessment
from firmware_py.gauges.gauge_set import GaugedReadings
from loadcalc.base.phrases import Phrase, few
from loadcalc.base.result import Status

# While one of these stands, the ship is not the one that was calculated.
WITHHOLDING = (Alert.HEEL_ALARM, Alert.MISMATCH, Alert.BILGE, Alert.BOW_DOOR_WATER, Alert.DOOR)
UNSOUND = (Alert.DATA, Alert.LOADING_LOST)

Reason = tuple[str, str | None]  # and what to do about it


@dataclass(frozen=True)
class Verdict:
    status: Status
    reasons: list[str]
    advice: str | None


def live_verdict(found: Assessment | None, gauged: GaugedReadings, alert_states: AlertStates) -> Verdict:
    """The assessment is None when it is too old to count."""
    result = found.result if found else None
    standing = [each for each in alert_states.standing.values() if each.active]
    criteria = result.criteria if result else []
    failures: list[Reason] = [
        (Phrase("Not met: {title}", title=each.title), Phrase(alert_for(each).value.action))
        for each in criteria
        if each.status == "fail"
    ]
    failures += [
        (each.text, Phrase(each.alert.value.action)) for each in standing if each.alert is Alert.OVERLOAD_MEASURED
    ]

    doubts: list[Reason] = [
        (each.text, Phrase(each.alert.value.action)) for each in standing if each.alert in WITHHOLDING + UNSOUND
    ]
    doubts += _gauge_doubts(found, gauged) if found and result else [(Phrase("There is no calculation"), None)]
    unjudged = dict.fromkeys(each.reason for each in criteria if each.status == "unknown")
    doubts += [(Phrase("Not judged: {why}", why=reason), None) for reason in unjudged]

    reasons = failures + doubts
    advice = next((advice for _, advice in reasons if advice), None)
    return Verdict("fail" if failures else "unknown" if doubts else "pass", [reason for reason, _ in reasons], advice)


def _gauge_doubts(found: Assessment, gauged: GaugedReadings) -> list[Reason]:
    doubts: list[Reason] = []
    installation, weighing = gauged.installation, found.weighing
    if found.doubt:
        names = few([installation.measures[gauged.names("tank", tank)[0]].label for tank in found.doubtful], ", ")
        doubts.append(
            (Phrase("With the doubtful tanks, {why}", why=found.doubt), Phrase("Sound by hand: {tanks}.", tanks=names))
        )
    by_hand = Phrase("Mend the gauge, or take it off line and measure by hand.")
    if gauged.names("heel") and gauged.best("heel") is None and not gauged.off_line("heel"):
        doubts.append((Phrase("There is no good reading of heel"), by_hand))
    on_line = [mark for mark in gauged.subjects("draught") if not gauged.off_line("draught", mark)]
    weighed = weighing is not None and weighing.measured.unexplained_t is not None
    if on_line and not found.under_way and not weighed:
        doubts.append((Phrase("Her draughts cannot be checked"), Phrase("Read the marks, and type them in.")))
    elif installation.site.cargo_from_draughts and not (weighing and weighing.measured.agrees):
        doubts.append(
            (
                Phrase("The cargo is known only by her draughts"),
                Phrase("To have her stability judged, enter the cargo and its height."),
            )
        )
    return doubts
