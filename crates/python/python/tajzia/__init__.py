"""Cuts images of Arabic text into lines, words, sub-words, characters, dots and vowel marks.

`segment` and `align` give a list of `Page`s, and a `Segmenter` gives them one at a time.
`compare` scores a cutter or word splitter of your own. `tajzia.ray` runs on a cluster, and
`tajzia.ocrmypdf` is a plugin for OCRmyPDF.
"""

from ._native import VERSION as __version__
from .errors import ReadError, TajziaError, TajziaWarning, WrongTextError
from .harness import Report, compare
from .methods import Cutter, Uncut, WordSplitter
from .page import Alignment, Page
from .segmenter import Options, Segmenter, align, segment
from .segments import Box, Cell, Character, Line, Mark, Region, Segment, Subword, Word
from .sources import Source

__all__ = [
    "Alignment",
    "Box",
    "Cell",
    "Character",
    "Cutter",
    "Line",
    "Mark",
    "Options",
    "Page",
    "ReadError",
    "Region",
    "Report",
    "Segment",
    "Segmenter",
    "Source",
    "Subword",
    "TajziaError",
    "TajziaWarning",
    "Uncut",
    "Word",
    "WordSplitter",
    "WrongTextError",
    "__version__",
    "align",
    "compare",
    "segment",
]
