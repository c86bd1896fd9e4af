"""Sign-ins, held in memory, and the limit on guessing."""

import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

from loadcalc.base.phrases import Phrase
from web_ui.accounts import Account, Accounts, key_of

LASTS_S = 12 * 3600
MOST_SESSIONS = 200
FREE_TRIES = 5
FIRST_WAIT_S, LONGEST_WAIT_S = 30, 900
NOBODY = Account("nobody", "officer", "", "")  # checked for an unknown name, so that it takes as long


class DeniedError(Exception):
    def __init__(self, status: int, text: str) -> None:
        self.status, self.text = status, text


@dataclass(frozen=True)
class Session:
    token: str
    csrf: str
    account: Account
    until_s: float


class Sessions:
    def __init__(self, accounts: Accounts, clock: Callable[[], float] = time.monotonic) -> None:
        self.accounts, self._clock = accounts, clock
        self._open: dict[str, Session] = {}
        self._failures: dict[str, tuple[int, float]] = {}  # how many in a row, and when the next try may be
        self._lock, self._trying = threading.Lock(), threading.Lock()

    def prove(self, name: str, secret: str) -> Account:
        """One try at a time, so that neither the count nor the memory can be raced."""
        if not self._trying.acquire(timeout=2):
            raise DeniedError(429, Phrase("Loadmon is busy. Try again."))
        try:
            account = self.accounts.read().get(key_of(name), NOBODY)
            failures, next_s = self._failures.get(account.salt, (0, 0.0))
            if (wait_s := next_s - self._clock()) > 0:
                raise DeniedError(429, Phrase("Too many wrong tries. Wait {seconds:.0f} s.", seconds=wait_s + 0.5))
            if account.accepts(secret):
                self._failures.pop(account.salt, None)
                return account
            over = failures + 1 - FREE_TRIES
            wait_s = 0 if over < 0 else min(FIRST_WAIT_S * 2 ** min(over, 10), LONGEST_WAIT_S)
            self._failures[account.salt] = failures + 1, self._clock() + wait_s
            raise DeniedError(403, Phrase("Wrong name or PIN."))
        finally:
            self._trying.release()

    def open(self, account: Account) -> Session:
        session = Session(secrets.token_urlsafe(32), secrets.token_urlsafe(32), account, self._clock() + LASTS_S)
        with self._lock:
            self._open[session.token] = session
            if len(self._open) > MOST_SESSIONS:
                del self._open[next(iter(self._open))]
        return session

    def find(self, token: str) -> Session | None:
        """It ends with its time, and as soon as its account is changed or removed."""
        session = self._open.get(token)
        if session is None or self._clock() > session.until_s:
            return None
        return session if self.accounts.read().get(key_of(session.account.name)) == session.account else None

    def close(self, token: str) -> None:
        with self._lock:
            self._open.pop(token, None)
