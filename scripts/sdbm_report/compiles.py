"""The contents of accelerate files, as docs/schema/accelerate.schema.json describes them."""

from __future__ import annotations

import shlex

from .results import Results, isl_name
from .text import excerpt
from .timings import Estimate


class Compile:
    """A command, timed from start to finish with and without the accelerator."""

    def __init__(self, results: Results) -> None:
        root = results.root
        self.results = results
        self.label = root["label"].text()
        self.promise = root["promise"].text("identical")
        #: The label, unless another command has the same.
        self.title = self.label
        self.command = shlex.join(word.text() for word in root["command"].items())
        #: Empty in older files, whose commands have lost their folders.
        self.as_run = root["as_run"].text("")
        #: Or its MLIR.
        self.isl = root["isl"].text()
        if not self.isl.startswith("MLIR"):
            self.isl = isl_name(self.isl) if self.isl else "no isl that was seen"
        self.differences = [node.text() for node in root["differences"].items()]
        #: As the promise allows.
        self.has_other_output = not self.differences and root["same_output"].value is False
        self.notes = [node.text() for node in root["notes"].items()]
        self.pairs = len(root["plain_seconds"].items())
        self.plain_ns = 1e9 * (root["plain_seconds"].mean() or 0)
        self.accelerated_ns = 1e9 * (root["accelerated_seconds"].mean() or 0)
        #: None if the output changed, since the times then mean nothing.
        self.speedup = None if self.differences else Estimate(root)
        self.functions = sorted(root["functions"].items(), key=lambda f: -f["isl_seconds"].number())

    @property
    def name(self) -> str:
        return f"{excerpt(self.title, 60)} on {self.isl}{self.flag}"

    @property
    def flag(self) -> str:
        return "" if self.promise == "identical" else f", --{self.promise}"
