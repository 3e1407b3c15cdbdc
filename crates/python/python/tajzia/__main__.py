"""`python -m tajzia` is the `tajzia` command."""

from ._programs import tajzia

raise SystemExit(tajzia())
