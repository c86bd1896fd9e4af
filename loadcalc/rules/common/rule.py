"""What a rule is, and how its finding becomes a criterion that cannot pass by accident."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Generic, Literal, Protocol, Self, TypeVar

from msgspec.structs import replace

from loadcalc.base.errors import CapsizeError, NoFigureError, UnknownError
from loadcalc.base.phrases import Phrase
from loadcalc.base.result import Bound, Criterion, Drawing, Status

# How far the rule's text could be checked against the original: see docs/rules.md.
SourceMark = Literal["derived", "second-hand", "lost"]


class JudgedShip(Protocol):
    """What a rule judges: a ship intact, or damaged."""

    @property
    def alternatives(self) -> Sequence[tuple[str, Self]]: ...

    def at_best(self) -> Self | None: ...

    def raised(self, rise_m: float) -> Self: ...


S = TypeVar("S", bound=JudgedShip)

NOISE = 1e-9  # a figure exactly on its limit meets it


@dataclass(frozen=True)
class Finding:
    attained: float | None
    required: float | None
    bound: Bound
    working: Mapping[str, float] = field(default_factory=dict)
    tolerance: float = 0.0
    failure: str | None = None  # why it fails, whatever the figures
    drawing: Drawing | None = None

    @property
    def margin(self) -> float | None:
        if self.attained is None or self.required is None:
            return None
        return self.attained - self.required if self.bound == "min" else self.required - self.attained

    @property
    def slack(self) -> float:
        """Nought or more when it is met."""
        margin = self.margin
        return -math.inf if self.failure or margin is None else margin + self.tolerance + NOISE

    @property
    def met(self) -> bool:
        return self.slack >= 0

    def drawn(self, arm: Sequence[tuple[float, float]] = (), *areas: tuple[float, float]) -> "Finding":
        drawing = Drawing(list(arm), list(areas))
        return Finding(self.attained, self.required, self.bound, self.working, self.tolerance, self.failure, drawing)


def level_arm(arm_m: float) -> list[tuple[float, float]]:
    return [(-90.0, arm_m), (90.0, arm_m)]


def at_least(attained: float, required: float, **working: float) -> Finding:
    return Finding(attained, required, "min", working)


def at_most(attained: float, required: float, **working: float) -> Finding:
    return Finding(attained, required, "max", working)


@dataclass(frozen=True)
class Rule(Generic[S]):
    id: str
    title: str
    clause: str
    unit: str
    marks: tuple[SourceMark, ...]
    find: Callable[[S], Finding]
    by_kg: bool = True  # whether the height of G bears on it
    instead: "tuple[Rule[S], ...]" = ()  # others that would do in its place
    when: Callable[[S], bool] | None = None  # where KG or an assumption decides whether it applies
    remedy: str = ""  # for the fitter: which of the booklet's figures to copy, where its formula is lost
    by_form: bool = True  # whether her levers, limiting angles or a slight trim bear on it
    quiet: bool = False  # it is listed only when it is not met
    rolls: bool = False  # its roll changes with KG, so it may fail between two heights of G at which it is met

    def applies(self, ship: S) -> bool:
        """If that cannot be told it does, and says itself what it lacks."""
        return self.when is None or maybe(partial(self.when, ship))

    def is_listed(self, ship: S, criterion: Criterion) -> bool:
        return criterion.status != "pass" or (not self.quiet and self.applies(ship))

    def judge(self, ship: S) -> Criterion:
        try:
            criterion = self._criterion(self.find(ship)) if self.applies(ship) else self.without_figures("pass", "")
            alternatives = ship.alternatives if criterion.status == "pass" and self.by_form else ()
            doubt = next((reason for reason, alternative in alternatives if self._own_slack(alternative) < 0), None)
            return withhold(criterion, doubt) if doubt else criterion
        except CapsizeError as error:
            return self.without_figures("fail", error.reason)
        except UnknownError as error:
            return self._judge_at_best(ship, error.reason)
        except Exception as error:  # a fault in one rule must neither pass nor hide the others
            return self.without_figures("unknown", Phrase("could not be calculated: {fault}", fault=repr(error)))

    def lacks_an_input(self, ship: S) -> bool:
        return lacks_an_input(self.judge(ship), ship)

    def slack(self, ship: S) -> float:
        """Nought or more where she would pass, by this rule or by those that would do in its place."""
        least = self._own_slack(ship)
        for _, alternative in ship.alternatives if least >= 0 and self.by_form else ():
            least = min(least, self._own_slack(alternative))
        return least

    def _own_slack(self, ship: S) -> float:
        try:
            found = self.find(ship).slack if self.applies(ship) else math.inf
            if math.isnan(found):
                return -math.inf
            return 0.0 if found < 0 and self.instead and all(each.find(ship).met for each in self.instead) else found
        except NoFigureError:
            return -math.inf

    def without_figures(self, status: Status, reason: str) -> Criterion:
        return Criterion(
            id=self.id, title=self.title, clause=Phrase(self.clause), unit=self.unit, status=status, reason=reason
        )

    def _judge_at_best(self, ship: S, reason: str) -> Criterion:
        """An unknown limiting angle can only make things worse, so a failure without it stands."""
        hopeful = ship.at_best()
        return withhold(self.judge(hopeful), reason) if hopeful else self.without_figures("unknown", reason)

    def _criterion(self, finding: Finding) -> Criterion:
        margin = finding.margin
        if finding.failure is None and (margin is None or not math.isfinite(margin)):
            return self.without_figures("unknown", Phrase("the calculation gave no number"))
        return Criterion(
            id=self.id,
            title=self.title,
            clause=Phrase(self.clause),
            attained=finding.attained,
            required=finding.required,
            bound=finding.bound,
            margin=margin,
            margin_percent=100 * margin / abs(finding.required) if margin is not None and finding.required else None,
            unit=self.unit,
            status="pass" if finding.met else "fail",
            reason=finding.failure,
            working=dict(finding.working),
            drawing=finding.drawing,
        )


Check = tuple[Rule[S], S]  # a rule, and the ship as it supposes her


def lacks_an_input(criterion: Criterion, ship: JudgedShip) -> bool:
    """As against being too near its limit to tell, which a lower G would settle."""
    return criterion.status == "unknown" and all(criterion.reason != reason for reason, _ in ship.alternatives)


def withhold(criterion: Criterion, reason: str) -> Criterion:
    """Take away a pass that rests on doubtful figures. A failure stands."""
    if criterion.status != "pass":
        return criterion
    return replace(criterion, status="unknown", reason=reason, margin=None, margin_percent=None)


def rule(
    criterion_id: str,
    title: str,
    clause: str,
    unit: str,
    *marks: SourceMark,
    by_kg: bool = True,
    remedy: str = "",
    by_form: bool = True,
    quiet: bool = False,
    rolls: bool = False,
    when: Callable[[Any], bool] | None = None,
) -> Callable[[Callable[[S], Finding]], Rule[S]]:
    return lambda find: Rule(
        criterion_id,
        Phrase(title),
        clause,
        unit,
        marks,
        find,
        by_kg,
        when=when,
        by_form=by_form,
        remedy=remedy,
        quiet=quiet,
        rolls=rolls,
    )


def maybe(question: Callable[[], bool]) -> bool:
    """Whether a rule applies. If that cannot be told it is listed, and says itself what it lacks."""
    try:
        return question()
    except NoFigureError:
        return True
