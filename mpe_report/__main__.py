"""`python -m mpe_report` is the same as `mpe-report`."""

import sys

from mpe_report.cli import main

if __name__ == "__main__":
    sys.exit(main())
