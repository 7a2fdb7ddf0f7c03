"""Other processes: one that loads WeasyPrint early, or one for each core."""

import contextlib
import multiprocessing
import os
import signal
import tempfile
import threading
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

from mpe_report.errors import MachineError


def cores() -> int:
    """The cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _end_with_the_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)


def _start_worker(scratch: str) -> None:
    """Leaves interrupts to the parent, and does not outlive it even if it is killed."""
    tempfile.tempdir = scratch  # A stopped worker cannot remove WeasyPrint's font files itself.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()


@contextlib.contextmanager
def pool(size: int) -> Iterator[ProcessPoolExecutor]:
    """Worker processes. They write no report, so they can be stopped at any moment."""
    before = set(multiprocessing.active_children())
    scratch = tempfile.TemporaryDirectory(prefix="mpe-report-", ignore_cleanup_errors=True)
    executor = ProcessPoolExecutor(size, initializer=_start_worker, initargs=(scratch.name,))
    try:
        yield executor
    except BrokenExecutor:
        raise MachineError(
            "A worker process was stopped, perhaps for lack of memory; try --jobs 1."
        ) from None
    finally:
        for worker in set(multiprocessing.active_children()) - before:
            worker.kill()  # One that has only just started would still catch SIGTERM.
        executor.shutdown(cancel_futures=True)
        scratch.cleanup()
