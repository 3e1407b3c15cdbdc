"""Times `tajzia-ray` beside `tajzia segment` on the same cores, and follows their memory.

Run it with the Python of an environment that has `tajzia[ray]`. It needs Linux.
"""

import argparse
import itertools
import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

# Reading the memory of Ray's processes takes time from them.
SECONDS_BETWEEN_SAMPLES = 10
# A cluster of this machine alone, which tells nobody of itself.
PRIVATE_CLUSTER = {"RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0", "RAY_USAGE_STATS_ENABLED": "0"}


def mebibytes_of_session(leader: int) -> float:
    """The memory of all processes in a Unix session. What they share counts once."""
    kibibytes = 0
    for process in Path("/proc").glob("[0-9]*"):
        # A process may end while it is looked at.
        with suppress(OSError, IndexError):
            if os.getsid(int(process.name)) == leader:
                rollup = (process / "smaps_rollup").read_text()
                kibibytes += int(rollup.split("Pss:")[1].split()[0])
    return kibibytes / 1024


def measure(program: str, arguments: list[str | Path]) -> float:
    """Runs a command of this environment, prints what it cost, and returns its seconds."""
    command = [Path(sys.executable).parent / program, *arguments]
    start, samples = time.perf_counter(), []
    process = subprocess.Popen(command, env=os.environ | PRIVATE_CLUSTER, start_new_session=True)
    while process.poll() is None:
        with suppress(subprocess.TimeoutExpired):
            process.wait(SECONDS_BETWEEN_SAMPLES)
        samples.append(mebibytes_of_session(process.pid))
    seconds = time.perf_counter() - start
    if process.returncode:
        sys.exit(f"{program} failed")
    middle = len(samples) // 2
    first, second = max(samples[:middle], default=0), max(samples[middle:], default=0)
    print(f"{program:11}{seconds:7.1f} s, {first:.0f} MiB in its first half and {second:.0f} after")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", type=Path, nargs="+", help="images, which are copied in turn")
    parser.add_argument("--count", type=int, default=2000, help="how many pages to make of them")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        pages = Path(name, "pages")
        pages.mkdir()
        for index, page in zip(range(arguments.count), itertools.cycle(arguments.pages)):
            shutil.copyfile(page, pages / f"{index}{page.suffix}")
        # The command line runs on either side of Ray, since a shared machine's speed drifts.
        before = measure("tajzia", ["segment", pages, "-o", Path(name, "before"), "--quiet"])
        on_ray = measure("tajzia-ray", [pages, "-o", Path(name, "ray")])
        after = measure("tajzia", ["segment", pages, "-o", Path(name, "after"), "--quiet"])
        alone = (before + after) / 2
        start = measure("tajzia-ray", [arguments.pages[0], "-o", Path(name, "one")])
    print(f"Ray has {alone / on_ray:.0%} of the throughput", end=", ")
    print(f"or {alone / (on_ray - start):.0%} without the time that it takes for one page")


if __name__ == "__main__":
    main()
