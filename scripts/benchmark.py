"""Times whole tajzia processes beside Tesseract's. Run it through `scripts/benchmark`."""

import argparse
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

IMAGE_ENDINGS = {".png", ".jpg", ".jpeg"}
PRESETS = ("default", "thesis")
# The rows of docs/methods.md.
VARIANTS = (
    "--preset=default",
    "--preset=thesis",
    "--lines=thesis",
    "--words=gaps",
    "--words=thesis",
    "--characters=contour",
    "--characters=contour-literal",
    "--characters=graph",
    "--characters=skeleton",
    "--recognizer=graph",
)
# Whatever is compared takes turns this often, so that a busy spell on the machine slows all alike.
ROUNDS = 3


class Cost(NamedTuple):
    milliseconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.milliseconds:9.1f} ms {self.mebibytes:7.1f} MiB"


class Run(NamedTuple):
    command: list[str | Path]
    cores: int = 1

    def timed(self, *parent: str) -> tuple[float, str]:
        """The milliseconds and the messages of one run, held to the last cores."""
        allowed = os.sched_getaffinity(0)
        os.sched_setaffinity(0, sorted(allowed)[-self.cores :])
        environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
        start = time.perf_counter()
        process = subprocess.run(
            [*parent, *self.command], env=environment, check=True, capture_output=True, text=True
        )
        milliseconds = 1000 * (time.perf_counter() - start)
        os.sched_setaffinity(0, allowed)
        return milliseconds, process.stderr

    def peak(self) -> float:
        """In MiB. A child's own peak would include this interpreter's, so GNU time is the parent."""
        return int(self.timed("time", "--format=%M")[1].split()[-1]) / 1024


def measure(*runs: Run) -> list[Cost]:
    """The median wall time and the peak memory of each of `runs`."""
    peaks = [run.peak() for run in runs]
    rounds = [[run.timed()[0] for run in runs] for _ in range(ROUNDS)]
    times = map(statistics.median, zip(*rounds, strict=True))
    return [Cost(*cost) for cost in zip(times, peaks, strict=True)]


def mean(costs: list[Cost]) -> Cost:
    """The mean time and the highest peak."""
    return Cost(sum(c.milliseconds for c in costs) / len(costs), max(c.mebibytes for c in costs))


class Benchmark:
    def __init__(self, binaries: Path, scratch: Path) -> None:
        self.binaries, self.scratch = binaries, scratch

    def segment(self, source: Path, *flags: str, cores: int = 1, verb: str = "segment") -> Run:
        out = Path(tempfile.mkdtemp(dir=self.scratch))
        command: list[str | Path] = [self.binaries / "tajzia", verb, source, "-o", out]
        return Run([*command, f"--jobs={cores}", *flags], cores)

    def typeset(self, kind: str) -> list[Path]:
        return sorted((self.scratch / kind).glob("*.png"))

    def beside_tesseract(self, name: str, pages: list[Path]) -> None:
        print(f"{name}, one process a page on one core: the mean of {len(pages)} pages")
        flags = ["-l", "ara", "-c", "hocr_char_boxes=1", "hocr"]
        by_page = [
            measure(
                Run(["tesseract", page, self.scratch / "tesseract", *flags]),
                *(self.segment(page, f"--preset={preset}") for preset in PRESETS),
            )
            for page in pages
        ]
        tesseract, *ours = (mean(list(costs)) for costs in zip(*by_page, strict=True))
        print(f"  {'tesseract':22}{tesseract}")
        for preset, cost in zip(PRESETS, ours, strict=True):
            print(f"  {preset:22}{cost} {tesseract.milliseconds / cost.milliseconds:6.1f}× as fast")
        print("  Milliseconds a page by stage")
        for preset in PRESETS:
            command: list[str | Path] = [self.binaries / "examples/stage_times", preset, *pages]
            stages = subprocess.run(command, check=True, capture_output=True, text=True).stdout
            print(f"  {preset:9}{', '.join(stages.splitlines())}")

    def other_work(self) -> None:
        print("Other work on a page of prose")
        works = {
            "segment": lambda page: self.segment(page),
            "align": lambda page: self.segment(page, verb="align"),
            "--format pdf": lambda page: self.segment(page, "--format=pdf"),
        }
        by_page = [measure(*(work(p) for work in works.values())) for p in self.typeset("prose")]
        for name, costs in zip(works, zip(*by_page, strict=True), strict=True):
            print(f"  {name:22}{mean(list(costs))}")

    def batches(self, pages: list[Path]) -> None:
        print("Batches")
        small, large = (self.batch_of(pages, count) for count in (10, 100))
        runs = [self.segment(small), self.segment(large), self.segment(large, cores=2)]
        few, many, *on_two = measure(*runs[: 1 + len(os.sched_getaffinity(0))])
        print(f"  {'10 pages':22}{few}\n  {'100 pages':22}{many} {growth(few, many)}")
        for both in on_two:
            speed_up = many.milliseconds / both.milliseconds
            print(f"  {'100 pages, two cores':22}{both} {speed_up:6.2f}× as fast")

    def variants(self, pages: list[Path]) -> None:
        count = 10
        print(f"Each method, a page in a batch of {count}")
        batch = self.batch_of(pages, count)
        costs = measure(*(self.segment(batch, flag) for flag in VARIANTS))
        for flag, cost in zip(VARIANTS, costs, strict=True):
            print(f"  {flag:22}{Cost(cost.milliseconds / count, cost.mebibytes)}")

    def batch_of(self, pages: list[Path], count: int) -> Path:
        folder = Path(tempfile.mkdtemp(dir=self.scratch))
        for index in range(count):
            page = pages[index % min(len(pages), 5)]
            shutil.copyfile(page, folder / f"{index}{page.suffix}")
        return folder

    def sizes(self) -> None:
        print("One image")
        for kind in ("text", "noise"):
            one, ten = measure(*(self.segment(self.scratch / f"{kind}-{n}.png") for n in (1, 10)))
            print(f"  {kind:22}{one}\n  {kind + ', 10× the pixels':22}{ten} {growth(one, ten)}")
        (word,) = measure(self.segment(self.scratch / "word.png", "--layout=line"))
        print(f"  {'one word':22}{word}")


def growth(small: Cost, large: Cost) -> str:
    slower, larger = large.milliseconds / small.milliseconds, large.mebibytes / small.mebibytes
    return f"{slower:6.1f}× the time, {larger:.1f}× the memory"


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("pages", type=Path, nargs="*", help="images (default: typeset A4 pages)")
    parser.add_argument("--only-pages", action="store_true", help="only compare with Tesseract")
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
        typeset = {kind.title(): benchmark.typeset(kind) for kind in ("prose", "scans", "tables")}
        for name, each in ({"Your pages": pages} if pages else typeset).items():
            benchmark.beside_tesseract(name, each)
        pages = pages or benchmark.typeset("prose")
        if not arguments.only_pages:
            benchmark.other_work()
            benchmark.batches(pages)
            benchmark.sizes()
            benchmark.variants(pages)


if __name__ == "__main__":
    main()
