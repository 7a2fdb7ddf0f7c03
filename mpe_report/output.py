"""Writes a set of files whole or not at all."""

import contextlib
import errno
import os
from collections.abc import Mapping
from pathlib import Path

from mpe_report.errors import MachineError, printable, refusal


def _unwritable(path: Path, error: OSError) -> MachineError:
    full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    mend = "free some space" if full else "choose a folder that can be written, and close the file"
    return MachineError(printable(f"Cannot write {path}: {error.strerror or error}; {mend}."))


def _write(path: Path, content: bytes) -> None:
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _beside(path: Path, suffix: str) -> Path:
    return path.with_name(f".{path.name[:100]}.{os.urandom(4).hex()}.{suffix}")


def write_all(files: Mapping[Path, bytes]) -> None:
    """Writes each file beside its place, then moves all in. A failure restores the old ones."""
    staged = {path: _beside(path, "new") for path in files}
    kept: dict[Path, Path | None] = {}
    path = Path()
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                raise IsADirectoryError(errno.EISDIR, "a folder has this name")
            _write(staged[path], content)
        for path in files:
            kept[path] = _keep(path)
            staged[path].replace(path)
    except BaseException as error:
        for done, old in kept.items():
            with contextlib.suppress(OSError):
                old.replace(done) if old else done.unlink()
        if isinstance(error, OSError):
            raise _unwritable(path, error) from None
        raise
    finally:
        for leftover in filter(None, (*staged.values(), *kept.values())):
            with contextlib.suppress(OSError):
                leftover.unlink()


def _keep(path: Path) -> Path | None:
    """A second name for the old file, which stays in place until it is replaced."""
    if not path.exists():
        return None
    old = _beside(path, "old")
    try:
        old.hardlink_to(path)
    except OSError:  # Some file systems have no links.
        path.replace(old)
    return old


def write_new(files: Mapping[Path, bytes]) -> None:
    """Like `write_all`, but refuses if any of the files exists."""
    for path in files:
        if os.path.lexists(path):
            raise refusal(str(path), "this exists and is never overwritten; choose another name")
    write_all(files)
