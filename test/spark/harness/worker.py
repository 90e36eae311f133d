"""Runs the tasks that test/spark/worker.ts sends, one line of JSON each."""

import json
import os
import runpy
import sys
import time
import traceback
from pathlib import Path

from .local_spark import LocalSpark
from .proof import Proof, require

MAX_ERROR_LINES = 30


class Channel:
    """Takes over standard output, so that what Spark and the examples print goes to the log."""

    def __init__(self):
        self._out = os.fdopen(os.dup(1), "w")
        os.dup2(2, 1)

    def send(self, message):
        print(json.dumps(message), file=self._out, flush=True)

    def receive(self):
        line = sys.stdin.readline()
        return json.loads(line) if line else None


def describe_failure(error, file):
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in (file, "<example>")]
    places = [f"{Path(frame.filename).name}:{frame.lineno}: {frame.line}" for frame in frames]
    lines = [line for line in f"{type(error).__name__}: {error}".splitlines() if not line.startswith("\tat ")]
    return "\n".join(places + lines[:MAX_ERROR_LINES])


def run_task(task, local, channel):
    rule = task.get("rule")

    def ask(question, **details):
        channel.send({"ask": question, "rule": rule and rule["id"], **details})
        reply = channel.receive()
        require("error" not in reply, f"The engine failed: {reply.get('error')}")
        return reply["value"]

    started = time.monotonic()
    proof = Proof(local, rule, ask)
    outcome = {"observations": proof.observations, "notShown": proof.unshown}
    try:
        runpy.run_path(task["file"])["prove"](proof)
        proof.finish()
    except Exception as error:
        outcome["error"] = describe_failure(error, task["file"])
    local.reset()
    return outcome | {"seconds": time.monotonic() - started}


def main():
    channel = Channel()
    local = LocalSpark(Path(sys.argv[1]))
    while task := channel.receive():
        channel.send(run_task(task, local, channel))
    local.classic.stop()


if __name__ == "__main__":
    main()
