"""Who may sign in. The file holds salted scrypt hashes, and is read afresh each time."""

import hashlib
import hmac
import os
import secrets
import unicodedata
from pathlib import Path
from typing import Literal

from loadcalc import InputError
from loadcalc.base.errors import suggest
from loadcalc.base.quantities import Name, Section
from loadcalc.files.toml import read_toml
from loadcalc.files.writing import as_input_error, toml_text, write_whole

ACCOUNTS_FILE = "accounts.toml"
LEAST_SECRET, MOST_NAME = 6, 40
Role = Literal["officer", "master", "fitter"]


class Account(Section, frozen=True):
    name: Name
    role: Role
    salt: str
    scrypt: str

    def accepts(self, secret: str) -> bool:
        return hmac.compare_digest(_hashed(secret, self.salt).encode(), self.scrypt.encode())


class _File(Section, frozen=True):
    format: Literal[1]
    accounts: tuple[Account, ...] = ()


def _hashed(secret: str, salt: str) -> str:
    # 8 MB for a moment, and more rounds to make up for it: the smallest Pi has little to spare.
    data = unicodedata.normalize("NFC", secret).encode(errors="replace")
    return hashlib.scrypt(data, salt=salt.encode(), n=2**13, r=8, p=10).hex()


def key_of(name: str) -> str:
    return unicodedata.normalize("NFC", name).strip().casefold()


class Accounts:
    def __init__(self, folder: Path) -> None:
        self._path = folder / ACCOUNTS_FILE

    def read(self) -> dict[str, Account]:
        accounts = read_toml(self._path, _File).accounts if self._path.is_file() else ()
        return {key_of(account.name): account for account in accounts}

    def add(self, name: str, role: Role, secret: str) -> None:
        if not 0 < len(name := unicodedata.normalize("NFC", name).strip()) <= MOST_NAME or not name.isprintable():
            raise InputError("", "", f"give a name of 1 to {MOST_NAME} printable characters.")
        if len(secret) < LEAST_SECRET:
            raise InputError("", "", f"the secret is too short. Give {LEAST_SECRET} characters or more.")
        salt = secrets.token_hex(16)
        self._write(self.read() | {key_of(name): Account(name, role, salt, _hashed(secret, salt))})

    def remove(self, name: str) -> None:
        accounts = self.read()
        if accounts.pop(key_of(name), None) is None:
            raise InputError(self._path, "", f'there is nobody called "{name}". {suggest(name, accounts)}')
        self._write(accounts)

    def _write(self, accounts: dict[str, Account]) -> None:
        with as_input_error(self._path):
            write_whole(self._path, toml_text(_File(1, tuple(accounts.values()))).encode(), mode=0o600)
            if os.geteuid() == 0:  # added with sudo, but the service must read it
                folder = self._path.parent.stat()
                os.chown(self._path, folder.st_uid, folder.st_gid)
