"""Files on any file system that Ray Data reads: local or shared folders, S3, GCS, HDFS."""

from __future__ import annotations

import os
import posixpath
from dataclasses import dataclass
from pathlib import Path

from pyarrow import fs

from ..sources import StrPath


@dataclass(frozen=True)
class Place:
    """A file or folder."""

    system: fs.FileSystem
    path: str
    # What comes before the path in its address, such as `s3://`.
    scheme: str

    @classmethod
    def of(cls, address: StrPath) -> Place:
        text = os.fspath(address)
        if "://" not in text:
            return cls(fs.LocalFileSystem(), Path(os.path.abspath(text)).as_posix(), "")
        system, path = fs.FileSystem.from_uri(text)
        scheme = "" if text.startswith("file:") else text.partition("://")[0] + "://"
        return cls(system, path.rstrip("/"), scheme)

    def __str__(self) -> str:
        return self.scheme + self.path

    def __hash__(self) -> int:
        return hash(str(self))

    def __truediv__(self, name: str) -> Place:
        """The place `name` in this folder."""
        return self.at(posixpath.join(self.path, name))

    def at(self, path: str) -> Place:
        """Another place on the same file system."""
        return Place(self.system, path, self.scheme)

    def info(self) -> fs.FileInfo:
        return self.system.get_file_info(self.path)

    def exists(self) -> bool:
        return bool(self.info().type != fs.FileType.NotFound)

    def contents(self, recursive: bool = False) -> list[fs.FileInfo]:
        """The files in this folder, in the order of their names."""
        found = self.system.get_file_info(fs.FileSelector(self.path, True, recursive))
        files = (info for info in found if info.type != fs.FileType.Directory)
        return sorted(files, key=lambda info: info.path.split("/"))

    def read(self, size: int | None = None) -> bytes:
        with self.system.open_input_stream(self.path, compression=None) as file:
            return bytes(file.read(size))

    def write(self, data: bytes) -> None:
        """Writes the whole file or nothing. An object store does so by itself."""
        folder = posixpath.dirname(self.path)
        is_local = not self.scheme
        partial = f"{folder}/.{os.urandom(8).hex()}.partial" if is_local else self.path
        if is_local:
            self.system.create_dir(folder)
        with self.system.open_output_stream(partial, compression=None) as file:
            file.write(data)
        if is_local:
            self.system.move(partial, self.path)
