"""`python -m tajzia.ray` is the `tajzia-ray` command."""

import sys

from .command import main

raise SystemExit(main(sys.argv[1:]))
