"""Times whole tajzia processes beside Tesseract's. Run it through `scripts/benchmark`."""

import argparse
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

IMAGE_ENDINGS = {".png", ".jpg", ".jpeg"}
PRESETS = ("default", "thesis")
# The quickest run counts: whatever else the machine does can only add time.
RUNS = 5


class Cost(NamedTuple):
    milliseconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.milliseconds:9.1f} ms {self.mebibytes:7.1f} MiB"


def measure(command: list[str | Path], cores: int = 1, runs: int = RUNS) -> Cost:
    """The wall time and peak memory of `command`, held to the last `cores` cores."""
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[-cores:])
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, env=environment, check=True, capture_output=True)
        times.append(1000 * (time.perf_counter() - start))
    # A child's own peak would include this interpreter's, so GNU time is the parent.
    timed: list[str | Path] = ["time", "--format=%M", *command]
    report = subprocess.run(timed, env=environment, check=True, capture_output=True, text=True)
    os.sched_setaffinity(0, allowed)
    return Cost(min(times), int(report.stderr.split()[-1]) / 1024)


def mean(costs: list[Cost]) -> Cost:
    """The mean time and the highest peak."""
    return Cost(sum(c.milliseconds for c in costs) / len(costs), max(c.mebibytes for c in costs))


class Benchmark:
    def __init__(self, binaries: Path, scratch: Path) -> None:
        self.binaries, self.scratch = binaries, scratch

    def segment(self, source: Path, *flags: str, cores: int = 1, runs: int = RUNS) -> Cost:
        out = Path(tempfile.mkdtemp(dir=self.scratch))
        command: list[str | Path] = [self.binaries / "tajzia", "segment", source, "-o", out]
        return measure([*command, f"--jobs={cores}", *flags], cores, runs)

    def beside_tesseract(self, pages: list[Path]) -> None:
        print(f"One process a page, on one core: the mean of {len(pages)} pages")
        flags = ["-l", "ara", "-c", "hocr_char_boxes=1", "hocr"]
        out = self.scratch / "tesseract"
        tesseract = mean([measure(["tesseract", page, out, *flags], runs=1) for page in pages])
        print(f"  {'tesseract':22}{tesseract}")
        for preset in PRESETS:
            cost = mean([self.segment(page, f"--preset={preset}") for page in pages])
            print(f"  {preset:22}{cost} {tesseract.milliseconds / cost.milliseconds:6.1f}× as fast")
        print("Milliseconds a page by stage; decoding is the limit")
        for preset in PRESETS:
            command: list[str | Path] = [self.binaries / "examples/stage_times", preset, *pages]
            stages = subprocess.run(command, check=True, capture_output=True, text=True).stdout
            print(f"  {preset:9}{', '.join(stages.splitlines())}")

    def batches(self, pages: list[Path]) -> None:
        print("Batches")
        small, large = (self.batch_of(pages, count) for count in (10, 100))
        few, many = self.segment(small), self.segment(large, runs=2)
        print(f"  {'10 pages':22}{few}\n  {'100 pages':22}{many} {growth(few, many)}")
        if len(os.sched_getaffinity(0)) > 1:
            both = self.segment(large, cores=2, runs=2)
            speed_up = many.milliseconds / both.milliseconds
            print(f"  {'100 pages, two cores':22}{both} {speed_up:6.2f}× as fast")

    def batch_of(self, pages: list[Path], count: int) -> Path:
        folder = Path(tempfile.mkdtemp(dir=self.scratch))
        for index in range(count):
            page = pages[index % min(len(pages), 5)]
            shutil.copyfile(page, folder / f"{index}{page.suffix}")
        return folder

    def sizes(self) -> None:
        print("One image")
        for kind in ("text", "noise"):
            one, ten = (self.segment(self.scratch / f"{kind}-{n}.png", runs=2) for n in (1, 10))
            print(f"  {kind:22}{one}\n  {kind + ', 10× the pixels':22}{ten} {growth(one, ten)}")
        print(f"  {'one word':22}{self.segment(self.scratch / 'word.png', '--layout=line')}")


def growth(small: Cost, large: Cost) -> str:
    slower, larger = large.milliseconds / small.milliseconds, large.mebibytes / small.mebibytes
    return f"{slower:6.1f}× the time, {larger:.1f}× the memory"


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("pages", type=Path, nargs="*", help="images (default: a typeset A4 page)")
    parser.add_argument("--only-pages", action="store_true", help="skip batches and sizes")
    parser.add_argument("--binaries", type=Path, required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    for tool, package in [("tesseract", "tesseract-ocr and tesseract-ocr-ara"), ("time", "time")]:
        if not shutil.which(tool):
            parser.error(f"{tool} is not installed; Debian has it in {package}")
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(arguments.binaries, Path(folder))
        subprocess.run([arguments.binaries / "examples/benchmark_images", folder], check=True)
        given = [f for p in arguments.pages for f in (sorted(p.rglob("*")) if p.is_dir() else [p])]
        pages = [f for f in given if f.suffix.lower() in IMAGE_ENDINGS and ".truth." not in f.name]
        if arguments.pages and not pages:
            parser.error("no PNG or JPEG page was found")
        pages = pages or [Path(folder) / "text-1.png"]
        benchmark.beside_tesseract(pages)
        if not arguments.only_pages:
            benchmark.batches(pages)
            benchmark.sizes()


if __name__ == "__main__":
    main()
