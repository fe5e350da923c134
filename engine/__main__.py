"""`python -m eyeline`."""

import sys

from eyeline.app.cli import main

if __name__ == "__main__":
    sys.exit(main())
