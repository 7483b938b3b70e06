"""Runs a script, and writes down its stack again and again.

This file runs in the user's Python, which may be an old one or PyPy, so it imports nothing of ours.
"""

from __future__ import annotations

import json
import os
import runpy
import sys
import threading
import time
import traceback

PERIOD = 0.001  # seconds
DEEPEST = 64  # frames
LIBRARY = os.path.dirname(os.__file__)
OWN_FILE = __file__  # which Python deletes when the main thread ends


def own_frames(thread: int) -> list[tuple[str, str, int]]:
    """The innermost comes first. A comprehension counts as part of its function."""
    frames: list[tuple[str, str, int]] = []
    for frame, line in traceback.walk_stack(sys._current_frames()[thread]):
        name, path = frame.f_code.co_name, frame.f_code.co_filename
        # Python looks for a waiting thread when a function begins, so that time is its caller's.
        if not frames and line == frame.f_code.co_firstlineno and name != "<module>":
            continue
        is_own = path != OWN_FILE and not path.startswith((LIBRARY, "<"))
        if is_own and (name == "<module>" or not name.startswith("<")):
            frames.append((name.replace("<module>", "the top level"), path, line or 0))
        if len(frames) == DEEPEST:
            break
    return frames


def keep_sampling() -> None:
    """A program that wants a large stack works in a thread, so the newest thread is sampled."""
    with open(os.environ["MCMF_SAMPLES"], "w") as samples:
        while True:
            time.sleep(PERIOD)
            newest = [each for each in threading.enumerate() if not each.daemon][-1]
            if newest.ident in sys._current_frames():
                print(json.dumps(own_frames(newest.ident)), file=samples, flush=True)


if __name__ == "__main__":
    del sys.argv[0]
    sys.path[0] = os.path.dirname(os.path.realpath(sys.argv[0]))
    sys.setswitchinterval(PERIOD)
    threading.Thread(target=keep_sampling, daemon=True).start()
    runpy.run_path(sys.argv[0], run_name="__main__")
