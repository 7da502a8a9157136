"""The checks' own view of a file system, through Hadoop's client."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from services import PROJECT, Hadoop

STUDY = [
    *Path(__file__).with_name("study").iterdir(),
    *(PROJECT / "data-samples" / "made-up" / "survey").iterdir(),
]


class Store:
    """A file system, with the settings that a job needs to reach it. Paths are whole URIs."""

    def __init__(
        self,
        hadoop: Hadoop,
        root: str,
        settings: Mapping[str, str] = {},
        spark_settings: Mapping[str, str] = {},
    ) -> None:
        self.hadoop = hadoop
        self.root = root
        self.spark_settings = {
            **{f"spark.hadoop.{key}": value for key, value in settings.items()},
            **spark_settings,
        }
        self._conf = hadoop.configuration({"dfs.replication": 1, **settings})
        self.files = self.path(root).getFileSystem(self._conf)

    def path(self, uri: str) -> Any:
        return self.hadoop.classes.fs.Path(uri)

    def seen_by(self, user: str) -> Any:
        """The file system with another user's rights."""
        return self.hadoop.classes.fs.FileSystem.get(self.files.getUri(), self._conf, user)

    def write(self, uri: str, content: bytes) -> None:
        stream = self.files.create(self.path(uri))
        stream.write(bytearray(content))
        stream.close()

    def read(self, uri: str) -> bytes:
        stream = self.files.open(self.path(uri))
        content = bytes(stream.readAllBytes())
        stream.close()
        return content

    def json(self, uri: str) -> Any:
        return json.loads(self.read(uri))

    def exists(self, uri: str) -> bool:
        return bool(self.files.exists(self.path(uri)))

    def files_under(self, uri: str) -> list[str]:
        """The files at any depth under a folder, named from it."""
        prefix = self.files.makeQualified(self.path(uri)).toString() + "/"
        listing = self.files.listFiles(self.path(uri), True)
        names = []
        while listing.hasNext():
            names.append(listing.next().getPath().toString().removeprefix(prefix))
        return sorted(names)

    def tables(self, uri: str) -> dict[str, str]:
        """A digest of each table under a folder. Reports and records name their own paths."""
        return {
            name: hashlib.sha256(self.read(f"{uri}/{name}")).hexdigest()
            for name in self.files_under(uri)
            if name.endswith((".csv", ".parquet"))
        }

    def upload_study(self) -> None:
        for file in STUDY:
            self.write(self.study(file.name), file.read_bytes())

    def study(self, name: str) -> str:
        """The URI of one of the study's configs or tables."""
        return f"{self.root}/study/{name}"
