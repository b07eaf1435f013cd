"""`python -m fairness` is the `fairness` command."""

import sys

from fairness.cli import main

sys.exit(main())
