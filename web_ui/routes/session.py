"""Signing in and out."""

from dataclasses import dataclass
from typing import Annotated

from msgspec import Meta, Struct

from loadcalc.base.quantities import Section
from web_ui.accounts import Role
from web_ui.api import ANYONE_SIGNED_IN, Call, Routes
from web_ui.sessions import Session

Secret = Annotated[str, Meta(max_length=200)]

routes = Routes()


class Who(Struct, frozen=True):
    name: str | None = None
    role: Role | None = None
    csrf: str | None = None
    names: list[str] | None = None  # to choose from by touch; a private display keeps them to itself


@dataclass(frozen=True)
class SignedIn:
    who: Who
    token: str


class Credentials(Section, frozen=True):
    name: Secret
    secret: Secret


def _who(call: Call[object], session: Session | None) -> Who:
    names = None if call.private else [account.name for account in call.sessions.accounts.read().values()]
    return Who(session.account.name, session.account.role, session.csrf, names) if session else Who(names=names)


@routes.get("/session", open=True)
def who(call: Call[object]) -> Who:
    """Who is signed in, and the token to send as X-CSRF-Token."""
    return _who(call, call.session)


@routes.post("/session", (), open=True)
def sign_in(call: Call[object], asked: Credentials) -> SignedIn:
    """Sign in."""
    session = call.sessions.open(call.sessions.prove(asked.name, asked.secret))
    return SignedIn(_who(call, session), session.token)


@routes.post("/session/end", ANYONE_SIGNED_IN)
def sign_out(call: Call[object]) -> SignedIn:
    """Sign out."""
    call.sessions.close(call.session.token if call.session else "")
    return SignedIn(_who(call, None), "")
