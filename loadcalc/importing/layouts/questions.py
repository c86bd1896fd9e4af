"""What the user can tell the importer, and how it asks for what a file cannot settle."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NoReturn

from loadcalc.importing.layouts.grids import Grid


@dataclass(frozen=True)
class Question:
    flag: str
    text: str
    choices: Sequence[str] = ()  # none for a number


@dataclass
class Answers:
    given: dict[str, str] = field(default_factory=dict)  # by flag, without its dashes
    columns: Mapping[int, str] = field(default_factory=dict)  # what a column holds, by its number
    units: Mapping[str, str] = field(default_factory=dict)  # by quantity
    ask: Callable[[Question], str] | None = None
    lbp_m: float | None = None
    breadth_m: float | None = None
    said: dict[str, None] = field(default_factory=dict)  # how things were read, in order and once each

    def say(self, line: str) -> None:
        self.said[line] = None

    def settle(self, grid: Grid, question: Question, **evidence: object) -> str:
        """By the flag, else by the first evidence that there is, else by asking."""
        found = {f"--{question.flag}": self.given.get(question.flag), **evidence}
        source, answer = next(((name, each) for name, each in found.items() if each is not None), ("asked", None))
        if answer is None:
            answer = self.given[question.flag] = self.ask(question) if self.ask else _refuse(grid, question)
        self.say(f"{question.flag.replace('-', ' ')}: {answer} ({source.replace('_', ' ')})")
        return str(answer)


def _refuse(grid: Grid, question: Question) -> NoReturn:
    raise grid.error(None, f"{question.text} Give --{question.flag} {'|'.join(question.choices) or 'NUMBER'}.")
