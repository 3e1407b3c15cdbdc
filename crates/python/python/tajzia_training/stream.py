"""Reads lines from a running sampler."""

import json
import subprocess
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

# The height of a normalised line, in pixels and in cells.
ROWS, BANDS = 40, 20
# Each pixel of the normalised line comes as this many each way.
FINENESS = 2


@dataclass
class Sample:
    """One line. `crates/sampler/src/sample.rs` says what a target holds."""

    # By column and row, with each pixel's fine pixels as its channels.
    strip: NDArray[np.uint8]
    cells: NDArray[np.uint8] | None
    targets: list[dict[str, Any]]


class Stream:
    """An endless supply of samples."""

    def __init__(self, command: list[str]) -> None:
        self.sampler = subprocess.Popen(command, stdout=subprocess.PIPE)
        assert self.sampler.stdout is not None
        self.output = self.sampler.stdout
        self.header = self._read_json()
        if [self.header[size] for size in ("rows", "bands", "fineness")] != [ROWS, BANDS, FINENESS]:
            raise SystemExit("the sampler is of another version than the trainer")

    def close(self) -> None:
        self.sampler.terminate()
        self.sampler.wait()

    def __next__(self) -> Sample:
        header = self._read_json()
        columns = header["columns"]
        fine = self._read_array(2 * columns, FINENESS, ROWS, FINENESS)
        strip = fine.transpose(0, 2, 1, 3).reshape(2 * columns, ROWS, FINENESS**2)
        cells = self._read_array(columns, BANDS, 3) if header["has_cells"] else None
        return Sample(strip, cells, header["targets"])

    def _read_json(self) -> dict[str, Any]:
        text = self.output.readline()
        if not text:
            raise SystemExit("the sampler stopped; its message is above")
        return dict(json.loads(text))

    def _read_array(self, *shape: int) -> NDArray[np.uint8]:
        return np.frombuffer(self.output.read(int(np.prod(shape))), np.uint8).reshape(shape)
