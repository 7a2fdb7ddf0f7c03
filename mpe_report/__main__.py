"""`python -m mpe_report` is the same as `mpe-report`."""

from mpe_report.cli import run

if __name__ == "__main__":
    run()
