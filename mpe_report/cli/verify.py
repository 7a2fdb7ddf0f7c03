"""`mpe-report verify`."""

from argparse import Namespace
from pathlib import Path

from mpe_report.archive import verify as archive
from mpe_report.cli import status, terminal
from mpe_report.output import write_new
from mpe_report.version import __version__


def verify(arguments: Namespace) -> int:
    """Prints each difference between a PDF's result and the one recomputed from its inputs."""
    path = Path(arguments.pdf)
    try:
        found = archive.verify(path)
    except archive.NothingEmbeddedError as error:
        terminal.say(str(error), error=True)
        return status.NOT_PASSED
    outcome = "NOT verified" if found.differences else "Verified"
    terminal.say(
        f"{outcome}: {path}, written by version {found.written_by}, recomputed by {__version__}."
    )
    terminal.say(f"Fingerprint of the inputs: {found.fingerprint}")
    terminal.say(
        f"{found.assessment.profile.device.name}: ", terminal.verdict_text(found.assessment.verdict)
    )
    for difference in found.differences:
        terminal.say(f"  {difference}")
    if not found.differences:
        terminal.say(
            "The embedded result follows from the embedded inputs. The pages' text is not checked."
        )
    if arguments.extract:
        profile = Path(arguments.extract) / f"{path.stem}.yaml"
        write_new({profile: found.as_profile()})
        terminal.say(f"Wrote {profile}", error=True)
    return status.NOT_PASSED if found.differences else status.PASSED
