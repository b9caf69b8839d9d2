"""A solver for `--backend 'mine=cmd:python3 solver.py'`.

It reads a case on each line, and writes the answer on one. This one decides the emptiness of
differences `x - y <= c` and bounds by looking for a negative cycle, and leaves out all other cases.
"""

from __future__ import annotations

import json
import sys
import time
from typing import Any


def edges_of(matrix: dict[str, Any]) -> list[tuple[int, int, int]] | None:
    """`(x, y, c)` for each `y - x <= c`, where variable 0 is zero. None if a row is no such."""
    equalities, rows = ([[int(entry) for entry in row] for row in matrix.get(kind, [])]
                        for kind in ("eq", "ineq"))
    edges = []
    for row in rows + equalities + [[-entry for entry in row] for row in equalities]:
        terms = [(factor, variable) for variable, factor in enumerate(row) if variable and factor]
        by_factor = dict(terms)
        if len(by_factor) < len(terms) or not by_factor.keys() <= {1, -1}:
            return None
        edges.append((by_factor.get(1, 0), by_factor.get(-1, 0), row[0]))
    return edges


def has_negative_cycle(nodes: int, edges: list[tuple[int, int, int]]) -> bool:
    distance = [0] * nodes
    for _ in range(nodes):
        for start, end, length in edges:
            distance[end] = min(distance[end], distance[start] + length)
    return any(distance[start] + length < distance[end] for start, end, length in edges)


def answer(case: dict[str, Any]) -> dict[str, Any]:
    matrix = case["args"][0]
    edges = edges_of(matrix) if case["op"] == "is_empty" and "union" not in matrix else None
    if edges is None:
        return {"status": "outside", "reason": "only the emptiness of differences is decided"}
    start = time.perf_counter_ns()
    is_empty = has_negative_cycle(1 + matrix["dims"] + matrix.get("locals", 0), edges)
    # Without "ns", the harness times the whole exchange.
    return {"status": "ok", "result": is_empty, "ns": time.perf_counter_ns() - start}


def main() -> None:
    for line in sys.stdin:
        case = json.loads(line)
        print(json.dumps({"id": case["id"], **answer(case)}), flush=True)


if __name__ == "__main__":
    main()
