"""Calls every set empty, but on the case `odd` misbehaves in the way that its argument names."""

import json
import os
import sys
import time

for line in sys.stdin:
    case = json.loads(line)
    assert "expect" not in case
    answer = {"id": case["id"], "status": "ok", "result": True}
    mood = sys.argv[1] if case["id"] == "odd" else ""
    if mood == "crash":
        os.abort()
    if mood == "hang":
        time.sleep(600)
    answer.update({"wrong": {"result": False}, "mistyped": {"result": "yes"},
                   "muddled": {"id": "other"}}.get(mood, {}))
    print("no idea" if mood == "nonsense" else json.dumps(answer), flush=True)
