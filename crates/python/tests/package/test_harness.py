import csv
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from conftest import PROGRAMS, run

import tajzia

FEW_PAGES = {"only": "size=12,font=Arial,style=regular,vowelled=false"}


def uncut(subword):
    return []


def halves(subword):
    return [subword.box.width // 2]


def halves_as_array(subword):
    return np.broadcast_to(np.arange(subword.box.width) < halves(subword)[0], subword.body.shape)


def by_gaps(subwords):
    gaps = [a.box.x - b.box.x - b.box.width for a, b in pairwise(subwords)]
    return np.cumsum([0] + [gap > 0.25 * subwords[0].letter_height for gap in gaps])


def test_own_cutters_are_scored_beside_the_built_in_ones():
    cutters = {"uncut": uncut, "halves": halves, "array": halves_as_array}
    report = tajzia.compare(characters=cutters, against="thesis", **FEW_PAGES)
    assert 5 < report.rate("characters=uncut") < 40 < report.rate("thesis")
    assert report.rate("characters=halves") == report.rate("characters=array")
    assert report.rate("characters=halves") != report.rate("characters=uncut")
    assert "characters=halves" in repr(report) and report.is_clean

    run(PROGRAMS / "eval", "run", "--preset=thesis", f"--only={FEW_PAGES['only']}", "--out=eval")
    with Path("eval/results.csv").open(encoding="utf-8-sig") as file:
        counts = [(row["level"], int(row["correct"])) for row in csv.DictReader(file)]
    assert [(r["level"], r["correct"]) for r in report.rows if r["variant"] == "thesis"] == counts


def test_an_own_word_splitter_is_scored():
    splitters = {"gaps2": by_gaps, "none": lambda subwords: [0] * len(subwords)}
    report = tajzia.compare(words=splitters, against=[], **FEW_PAGES)
    assert report.rate("words=none", "word") < 5
    assert report.rate("words=gaps2", "word") > 50


@pytest.mark.parametrize(
    ("cutter", "flags", "kind", "message"),
    [
        (lambda subword: 1 / 0, FEW_PAGES, ZeroDivisionError, "division"),
        (lambda subword: None, FEW_PAGES, TypeError, "list or array"),
        (lambda subword: [[1]], FEW_PAGES, ValueError, "for a body of"),
        (uncut, {"condition": "wet"}, ValueError, "wet"),
        (uncut, {"dataset": "absent"}, tajzia.TajziaError, "absent"),
    ],
)
def test_a_failure_ends_the_run_with_its_cause(cutter, flags, kind, message):
    with pytest.raises(kind, match=message):
        tajzia.compare(characters=cutter, **flags)
