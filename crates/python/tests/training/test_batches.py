import json
import sys

import numpy as np
import pytest

from tajzia_training.alphabet import Alphabet
from tajzia_training.batches import COLUMNS, UNKNOWN, Batches
from tajzia_training.stream import BANDS, FINENESS, ROWS, Sample, Stream

ALPHABET = Alphabet(["", "\ufffd", "ا", "أ", "ب"], [1, 1, 2, 2, 3], ["\u064e"])


def batch_of(targets, is_typeset):
    strip = np.full((600, ROWS, FINENESS**2), 255, np.uint8)
    cells = np.ones((300, BANDS, 3), np.uint8) if is_typeset else None
    return Batches(lambda: Sample(strip, cells, targets), ALPHABET, seed=1, uses=2).next()


def test_a_typeset_character_may_be_named_only_near_its_anchor():
    targets = [
        {"shapes": "ب", "after": None, "anchor": 10.5, "marks": ["\u064e", ""]},
        {"shapes": "ا", "after": "space", "anchor": 12.5, "marks": ["", ""]},
    ]
    batch = batch_of(targets, is_typeset=True)
    assert batch.windows[0].tolist() == [
        [9, 10, UNKNOWN, 4, UNKNOWN, UNKNOWN, 1],
        [UNKNOWN, 12, 13, 2, 1, 0, 0],
    ]
    assert np.flatnonzero(~batch.blank[:300]).tolist() == [9, 10, 12, 13]


def test_a_line_without_characters_is_blank_throughout():
    assert batch_of([], is_typeset=True).blank[:300].all()


def test_a_doubtful_sign_of_a_real_line_may_be_any_of_its_shapes():
    targets = [{"shapes": shapes, "after": "none"} for shapes in ("ا أ إ", "ب", "ا أ إ")]
    batch = batch_of(targets, is_typeset=False)
    assert batch.transcribed[0][1].labels == [1, 2, 1]
    assert batch.transcribed[0][1].members.tolist() == [[0, 0], [1, 2], [1, 3], [2, 4]]
    inked = batch.strips[:, ::2, 0, 0].reshape(-1) > 0
    assert inked.sum() == 300 * len(batch.transcribed)
    for columns, _ in batch.transcribed:
        assert inked[columns].all() and columns[0] // COLUMNS == columns[-1] // COLUMNS


def test_the_fine_pixels_of_a_stream_become_channels(tmp_path):
    fine = np.zeros((2 * FINENESS, ROWS * FINENESS), np.uint8)
    fine[3, 4] = 7
    sizes = {"rows": ROWS, "bands": BANDS, "fineness": FINENESS}
    sample = {"columns": 1, "has_cells": False, "targets": []}
    path = tmp_path / "stream"
    path.write_bytes(f"{json.dumps(sizes)}\n{json.dumps(sample)}\n".encode() + fine.tobytes())
    echo = "import sys; sys.stdout.buffer.write(open(sys.argv[1], 'rb').read())"
    stream = Stream([sys.executable, "-c", echo, str(path)])
    assert np.argwhere(next(stream).strip).tolist() == [[1, 2, 2]]
    with pytest.raises(SystemExit, match="the sampler stopped"):
        next(stream)
    stream.close()
