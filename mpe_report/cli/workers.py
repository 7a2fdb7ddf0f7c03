"""Other processes: one that loads WeasyPrint early, or one for each core."""

import contextlib
import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

from mpe_report.errors import MachineError


def cores() -> int:
    """The cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


@contextlib.contextmanager
def pool(size: int) -> Iterator[ProcessPoolExecutor]:
    """Worker processes. They write no report, so they can be stopped at any moment."""
    before = set(multiprocessing.active_children())
    executor = ProcessPoolExecutor(size, initializer=_leave_interrupts_to_the_parent)
    try:
        yield executor
    except BrokenExecutor:
        raise MachineError(
            "A worker process was stopped, perhaps for lack of memory; try --jobs 1."
        ) from None
    finally:
        for worker in set(multiprocessing.active_children()) - before:
            worker.terminate()
        executor.shutdown(cancel_futures=True)
