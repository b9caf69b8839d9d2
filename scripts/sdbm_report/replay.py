"""Shell commands that put one case to sdbm again."""

from __future__ import annotations

import json
import re
import shlex
from typing import Sequence

from .source import Node


def replay_command(words: Sequence[str], line: Node, settings: Node) -> str:
    """Gives a corpus line to a command of sdbm, with the backend and the limits of its run."""
    # JSON's own escapes keep the case the same, and on one line that cannot end the here-document.
    plain = re.sub("[^ -~]", lambda match: json.dumps(match[0])[1:-1], line.raw_text().strip())
    if not plain.startswith("{"):
        line.refuse("should be a line of a corpus")
    backend = settings["solver"] or settings["backend"]
    options = ["--backend", backend.text()] if backend else []
    if settings["strides"] and "--strides" not in words:
        options += ["--strides", settings["strides"].text()]
    for key in ("budget", "isl_operations", "timeout"):
        if settings[key]:
            options += ["--" + key.replace("_", "-"), str(settings[key].number())]
    return f"{shlex.join([*words, *options, '-'])} <<'END'\n{plain}\nEND"
