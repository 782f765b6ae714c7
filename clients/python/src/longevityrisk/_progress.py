"""Shows how far long work has come."""

import contextlib
import sys


class Progress(contextlib.AbstractContextManager["Progress"]):
    """A line on standard error that is rewritten and then erased. A log gets none."""

    def __init__(self) -> None:
        self._width = 0

    def show(self, done: int, total: int) -> None:
        if "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty()):
            line = f"longevity: {done:,} of {total:,} done"
            self._width = max(self._width, len(line))
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)

    def __exit__(self, *_: object) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
