"""The `tajzia-ray` command."""

import argparse
import logging
import os
import sys
import warnings
from typing import Any

import ray
import ray.data  # It sets its own log level, so it is imported before `main` sets another.

from .. import __version__
from ..errors import TajziaError
from .collection import PAGES_PER_TASK, segment_collection

METHODS = ("preset", "layout", "graphics", "lines", "words", "characters", "recognizer", "language")


def parser() -> argparse.ArgumentParser:
    """The command's flags."""
    parser = argparse.ArgumentParser(
        "tajzia-ray",
        description="Segments a collection on Ray, into result files and a Parquet table.",
        epilog="Exit status: 0 all done, 1 some input failed and the rest is done, 2 wrong usage.",
        argument_default=argparse.SUPPRESS,
    )
    add = parser.add_argument
    add("inputs", nargs="+", metavar="INPUT", help="an image, PDF or folder: a path or an address")
    add("-o", "--out", required=True, metavar="DIR", help="the folder for results")
    listed: dict[str, Any] = {"type": lambda text: text.split(","), "action": "extend"}
    add("-f", "--format", dest="formats", metavar="FORMAT", **listed, help="default: json")
    add("--crops", metavar="LEVEL", **listed, help="the levels to crop")
    add("--existing-text", choices=["keep", "add"], help="for PDF pages that have text already")
    add("--table", metavar="DIR", help="the Parquet table (default: table.parquet in the results)")
    add("--tree", action="store_true", help="keep the inputs' subfolders")
    add("--overwrite", action="store_true", help="replace results that hold something else")
    add("--pages-per-task", type=int, metavar="N", help=f"default: {PAGES_PER_TASK}")
    add("--address", help="the cluster (default: RAY_ADDRESS, a running one, or a new local one)")
    for name in METHODS:
        add(f"--{name}", metavar="NAME", help="as for tajzia segment")
    add("--model", metavar="FILE", help="other weights, at the same path on every node")
    add("--dpi", type=int, metavar="N", help="for PDF pages that are not scans (default: 300)")
    add("--version", action="version", version=f"tajzia-ray {__version__}")
    return parser


def main(arguments: list[str]) -> int:
    """Runs the command, and gives its exit status."""
    flags = vars(parser().parse_args(arguments))
    # A command that segments files has no business reporting on its user.
    os.environ.setdefault("RAY_USAGE_STATS_ENABLED", "0")
    # A user of the command can do nothing about a deprecated call in it.
    warnings.filterwarnings("ignore", category=DeprecationWarning)
    try:
        ray.init(flags.pop("address", None), include_dashboard=False, logging_level=logging.ERROR)
        logging.getLogger("ray.data").setLevel(logging.ERROR)
        summary = segment_collection(**flags)
    except ValueError as error:
        parser().error(str(error))
    except (TajziaError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    for kind, messages in (("warning", summary.warnings), ("error", summary.errors)):
        for message in messages:
            print(f"{kind}: {message}", file=sys.stderr)
    counts = f"{summary.done} pages done, {summary.skipped} skipped, {len(summary.errors)} failed"
    print(f"{counts}. The table is {summary.table}", file=sys.stderr)
    return 1 if summary.errors else 0
