"""`scripts/train` runs this with the checkout's sampler and built-in model as first arguments."""

import sys
from pathlib import Path

from .train import main

main([sys.argv[1]], Path(sys.argv[2]), "scripts/train", sys.argv[3:])
