"""Recording and replaying, for `run` and `probe`."""

import dataclasses
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from msgspec.structs import replace

from firmware_py.records.restart_state import LOADING_FILE
from firmware_py.site.installation import Installation
from firmware_py.site.site_file import Panel
from loadcalc import InputError
from loadcalc.files.text import read_bytes
from loadcalc.files.writing import as_input_error
from sensors.recording import RecordingFile, Transfer, read_recording
from web_ui.accounts import ACCOUNTS_FILE

MOST_RECORDING_BYTES = 200_000_000


@contextmanager
def traffic(
    record_path: Path | None, replay_path: Path | None
) -> Iterator[tuple[RecordingFile | None, list[Transfer] | None]]:
    recording, replay = None, None
    if record_path and replay_path:
        raise InputError("", "", "give either --record or --replay.")
    if replay_path:
        try:
            replay = read_recording(read_bytes(replay_path, MOST_RECORDING_BYTES))
        except InputError:
            raise
        except ValueError as error:
            raise InputError(replay_path, "", f"{error}. Use a file just as --record wrote it.") from None
    with ExitStack() as stack:
        if record_path:
            with as_input_error(record_path):
                recording = stack.enter_context(closing(RecordingFile(record_path)))
        yield recording, replay


@contextmanager
def scratch_installation(installation: Installation, replaying: bool) -> Iterator[Installation]:
    """What is replayed must not reach the true logbook, the horn or the shore."""
    if not replaying:
        yield installation
        return
    with tempfile.TemporaryDirectory(prefix="loadmon-") as scratch:
        for name in (LOADING_FILE, ACCOUNTS_FILE):
            with suppress(OSError):
                shutil.copy(installation.data_dir / name, scratch)
        site = replace(installation.site, data_dir=scratch, shore=None, panel=Panel())
        yield dataclasses.replace(installation, site=site, replaying=True)
