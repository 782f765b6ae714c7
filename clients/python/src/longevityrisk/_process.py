"""The one long-lived `longevity` process, and the exchange of messages with it."""

import atexit
import contextlib
import io
import itertools
import json
import os
import queue
import subprocess
import sys
import tempfile
import threading
from collections import deque
from pathlib import Path
from typing import Any, cast

import numpy as np

from ._errors import CalculationError, InputError, ProgramError, warn
from ._program import REMEDY, VERSION, find_program, mismatch
from ._progress import Progress

Message = dict[str, Any]

_ERRORS = {"input": InputError, "calculation": CalculationError}
_SECONDS_TO_START = 60
_SECONDS_TO_END = 5
_PIPE_BYTES = 1 << 20


class Process:
    """A thread reads its answers, so that Ctrl-C never leaves one half read."""

    def __init__(self) -> None:
        program = find_program()
        self.dropped: deque[int] = deque()
        self._ids = itertools.count(1)
        self._answers: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the process
        try:
            self._child = _start(program, self._errors.fileno())
        except OSError as error:
            self._errors.close()
            raise ProgramError(f"{program} cannot be started ({error.strerror}). {REMEDY}") from None
        self._input = cast(io.FileIO, self._child.stdin)
        self._output = io.BufferedReader(cast(io.FileIO, self._child.stdout))
        self._reader = threading.Thread(target=self._read, name="longevity", daemon=True)
        self._reader.start()
        self._greet(program)

    @property
    def pid(self) -> int:
        return self._child.pid

    def has_ended(self) -> bool:
        return self._child.poll() is not None

    def is_closed(self) -> bool:
        """Whether it was ended from this side, or its end has been reported."""
        return self._input.closed

    def ask(self, request: Message) -> Message:
        """Waits for the result. It has the request's `id`, and any `array`."""
        number = next(self._ids)
        release = [self.dropped.popleft() for _ in range(len(self.dropped))]
        try:
            self._send({"folder": str(Path.cwd()), **request, "id": number, "release": release, "binary": True})
            answer = self._wait_for(number)
        except BaseException:
            self._send({"id": number, "verb": "cancel"})
            raise
        if "error" in answer:
            raise _ERRORS.get(answer["error"]["kind"], ProgramError)("\n".join(answer["error"]["problems"]))
        return {**answer["result"], "id": number, "array": answer["array"]}

    def end(self, seconds: float = _SECONDS_TO_END) -> str:
        """Closes its input, which ends it. Gives the last that it wrote to standard error."""
        self._input.close()
        try:
            self._child.wait(seconds)
        except subprocess.TimeoutExpired:
            self._child.kill()
            self._child.wait()
        self._reader.join(_SECONDS_TO_END)
        if self._errors.closed:
            return ""
        with self._errors:
            self._errors.seek(0)
            return self._errors.read(1000).decode(errors="replace").strip()

    def disown(self) -> None:
        """For a forked child, whose copy of the pipe would keep the parent's process alive."""
        self._input.close()

    def _greet(self, program: str) -> None:
        try:
            greeting = self._answers.get(timeout=_SECONDS_TO_START) or {}
        except queue.Empty:
            greeting = {}
        except BaseException:
            self.end(seconds=0)
            raise
        if greeting.get("longevity") != VERSION:
            raise mismatch(program, greeting.get("longevity"), self.end(seconds=1))

    def _send(self, request: Message) -> None:
        unsent = memoryview(json.dumps(request).encode() + b"\n")
        try:
            while unsent and not self._input.closed:
                unsent = unsent[self._input.write(unsent) :]
        except OSError:
            # The process has ended, which the reader reports.
            pass
        except BaseException:
            # Half a request cannot be taken back.
            self.end(seconds=0)
            raise

    def _wait_for(self, number: int) -> Message:
        with Progress() as progress:
            while (answer := self._next()) is not None:
                if answer["id"] != number:
                    continue
                if "progress" not in answer:
                    return answer
                progress.show(*answer["progress"])
        last_words = self.end()
        raise ProgramError(
            f"The longevity process ended with code {self._child.returncode} before it had answered. "
            f"The next call starts another. {last_words}".strip()
        )

    def _next(self) -> Message | None:
        # On Windows, a wait without a timeout does not see Ctrl-C.
        while True:
            with contextlib.suppress(queue.Empty):
                return self._answers.get(timeout=0.2)

    def _read(self) -> None:
        arrays: dict[int, Any] = {}
        try:
            with self._output, contextlib.suppress(ValueError, TypeError):
                for line in self._output:
                    self._take(json.loads(line), arrays)
        finally:
            self._answers.put(None)

    def _take(self, message: Message, arrays: dict[int, Any]) -> None:
        if "count" in message:
            arrays[message["id"]] = np.empty(message["count"], dtype="<f8")
        elif "bytes" in message:
            start = message["offset"]
            self._output.readinto(arrays[message["id"]][start : start + message["bytes"] // 8].data)
        elif "progress" in message or "id" not in message:
            self._answers.put(message)
        else:
            self._answers.put({**message, "array": arrays.pop(message["id"], None)})


def _start(program: str, errors: int) -> "subprocess.Popen[bytes]":
    # In a group of its own, the process does not get the terminal's Ctrl-C.
    child = subprocess.Popen(
        [program, "session"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=errors,
        bufsize=0,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    if sys.platform == "linux" and child.stdout is not None:
        import fcntl

        # A wide pipe passes arrays with fewer waits.
        with contextlib.suppress(OSError):
            fcntl.fcntl(child.stdout, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
    return child


# One call at a time holds this, from finding the process to its answer.
turn = threading.RLock()
_current: Process | None = None
_inherited: list[Process] = []


def current() -> Process:
    """The running process, which is started if there is none."""
    global _current
    if _current is not None and _current.has_ended():
        ended, _current = _current, None
        is_news = not ended.is_closed()
        last_words = ended.end()
        if is_news:
            warn(f"The longevity process has ended, so another is started. {last_words}".strip(), "process-restarted")
    if _current is None:
        _current = Process()
    return _current


@atexit.register
def close() -> None:
    """Ends the process and frees its memory. A later call starts another, and fits any basis that it uses again."""
    global _current
    ended, _current = _current, None
    if ended is not None:
        ended.end()


def _after_fork() -> None:
    global _current, turn
    turn = threading.RLock()
    if _current is not None:
        _current.disown()

        # Its reader's lock may be held for ever here, so it must never be collected.
        _inherited.append(_current)
    _current = None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
