"""`mpe-report build`, for one profile. It starts WeasyPrint's import before any of its own."""

import contextlib
import sys
from argparse import Namespace

from mpe_report.cli import workers
from mpe_report.errors import MachineError
from mpe_report.output import write_all
from mpe_report.report.pdf import load_weasyprint

_EMBEDDED = (
    "Embedded in each PDF, and public once it is filed: the resolved device, exposure and radio "
    "values, and the JSON result. Use --no-embed to leave them out."
)


def _warm_up() -> None:
    with contextlib.suppress(MachineError):  # Writing the PDF reports it.
        load_weasyprint()


def _build_one(arguments: Namespace) -> int:
    with contextlib.ExitStack() as stack:
        executor = None
        if "pdf" in arguments.format and (arguments.jobs or workers.cores()) > 1:
            executor = stack.enter_context(workers.pool(1))
            executor.submit(_warm_up)
        from mpe_report.cli import terminal
        from mpe_report.cli.products import make

        assessment, products = make(arguments.profiles[0], arguments, executor)
        write_all(products.files)
    terminal.print_result(assessment)
    for message in (*products.messages, *(f"Wrote {path}" for path in products.files)):
        terminal.say(message, error=True)
    if products.no_pango:
        raise products.no_pango
    return products.status


def build(arguments: Namespace) -> int:
    """Writes each profile's files, and says what a PDF carries."""
    if len(set(arguments.profiles)) > 1:
        from mpe_report.cli.batch import build_many

        code = build_many(arguments)
    else:
        code = _build_one(arguments)
    if "pdf" in arguments.format and not arguments.no_embed:
        print(_EMBEDDED, file=sys.stderr)
    return code
