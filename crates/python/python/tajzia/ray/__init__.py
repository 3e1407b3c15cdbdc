"""tajzia on Ray. It needs `pip install "tajzia[ray]"`.

`segment` is a stage for a Ray dataset of files. `segment_collection`, which is the `tajzia-ray`
command, takes a collection to result files and a Parquet table with the columns of `SCHEMA`.
"""

from .collection import Summary, segment_collection
from .rows import SCHEMA
from .stage import Segment, segment

__all__ = ["SCHEMA", "Segment", "Summary", "segment", "segment_collection"]
