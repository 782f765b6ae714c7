"""Turns a call's arguments into a request, and stands for what the process holds."""

import datetime
import math
import numbers
import os
import weakref
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from . import _process
from ._errors import InputError, ProgramError, warn
from ._frames import as_text, frame_to_send
from ._process import Message, Process


class Handle:
    """The number under which a process holds something. The process drops that once the handle is collected."""

    def __init__(self, process: Process | None = None, number: int = 0) -> None:
        self.process = process
        self.number = number
        if process is not None:
            weakref.finalize(self, process.dropped.append, number)

    def __reduce__(self) -> tuple[type["Handle"], tuple[()]]:
        # A pickled or deep copy is in no process.
        return Handle, ()


class Held:
    """Something that the process holds."""

    name: str
    _handle: Handle

    def _number_in(self, process: Process) -> int:
        if self._handle.process is not process:
            self._handle = self._restore(process)
        return self._handle.number

    def _restore(self, process: Process) -> Handle:
        raise ProgramError("The process that held this run has ended. Its figures stay; for more, run it again.")


class Entry(Held):
    """A population or a basis. It keeps the call that made it, so that another process can make it again."""

    def __init__(self, call: "Call") -> None:
        result = call.send()
        self.name = result["name"]
        self.warnings: list[str] = [warning["text"] for warning in result["warnings"]]
        self._handle = result["handle"]
        self._call = call
        call.request.update(name=self.name, fingerprint=result["fingerprint"], folder=str(Path.cwd()))

    def _is_same_as(self, other: "Entry") -> bool:
        return all(self._call.request[part] == other._call.request[part] for part in ("name", "keys", "fingerprint"))

    def _restore(self, process: Process) -> Handle:
        return Handle(process, self._call.ask(process)["id"])


class Call:
    """A request whose keys may hold data frames, populations and bases."""

    def __init__(self, verb: str, keys: Mapping[str, object], of: Held | None = None, **fields: object) -> None:
        self._of = of
        self._uses: list[Entry] = []
        self._frames: list[Message] = []

        # Python reserves some of the study's keys, so `from_` stands for `from`.
        given = {key.removesuffix("_"): self._plain(value, key) for key, value in keys.items() if value is not None}
        self.request: Message = {"verb": verb, "keys": given, "frames": self._frames, **fields}

    def send(self) -> Message:
        """Gives the result, with a `handle` on anything that it made, and raises its new warnings."""
        with _process.turn:
            process = _process.current()
            result = self.ask(process)
        result["handle"] = Handle(process, result["id"])
        for warning in result.get("warnings", []):
            if warning["is_new"]:
                warn(warning["text"], warning["code"])
        return result

    def ask(self, process: Process) -> Message:
        uses = [used._number_in(process) for used in self._uses]
        of = None if self._of is None else self._of._number_in(process)
        return process.ask({**self.request, "uses": uses, "of": of})

    def _plain(self, value: object, key: str) -> Any:
        if isinstance(value, Entry):
            self._uses.append(value)
            return value.name
        if isinstance(value, pd.DataFrame):
            self._frames.append(frame_to_send(value, key))
            return {"$frame": len(self._frames) - 1}
        if isinstance(value, os.PathLike):
            return os.fspath(value)
        if isinstance(value, pd.Series):
            raise InputError(f"{key}: a Series can mean several things. Give its to_list(), to_dict() or to_frame().")
        if isinstance(value, Mapping):
            return self._mapping(value.items(), key)
        if (span := _span(value)) is not None:
            return span
        if isinstance(value, np.ndarray) and value.ndim > 1:
            raise InputError(f"{key}: an array has no ages or years. Give a DataFrame with those as index and columns.")
        if isinstance(value, list | tuple | range | np.ndarray | pd.Index):
            return [self._plain(item, key) for item in value]
        return _scalar(value, key)

    def _mapping(self, items: Iterable[tuple[object, object]], key: str) -> Message:
        return {str(self._plain(inner, key)): self._plain(item, key) for inner, item in items if item is not None}


def joined(keys: Mapping[str, object], **own: object) -> dict[str, object]:
    """A user's keys with those that the call sets itself."""
    for key in own.keys() & keys.keys():
        raise InputError(f"{key}: this call sets it already. Remove it.")
    return {**own, **keys}


def _span(value: object) -> str | None:
    """A pair of whole numbers is a range with both ends, as in `ages=(55, 89)`."""
    if isinstance(value, tuple) and len(value) == 2 and all(isinstance(end, numbers.Integral) for end in value):
        return f"{value[0]}-{value[1]}"
    return None


def _scalar(value: object, key: str) -> str | bool | int | float:
    if isinstance(value, datetime.date | np.datetime64):
        return as_text(value)
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if isinstance(value, str | bool | int | float):
        return value
    raise InputError(f"{key}: a {type(value).__name__} cannot be used here. Give a number, a text, a list or a dict.")
