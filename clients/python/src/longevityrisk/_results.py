"""Whole studies, and what any finished run can give."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ._calls import Call, Held
from ._described import Described
from ._frames import frame_of
from ._process import Message


class Run(Held, Described):
    """A finished run. Nothing of it is on disk until it is written."""

    def __init__(self, call: Call) -> None:
        self._result = call.send()
        self._handle = self._result["handle"]
        self.name = self._result["name"]
        self.warnings = [warning["text"] for warning in self._result["warnings"]]

    @property
    def _description(self) -> Message:
        return self._result

    @property
    def table_names(self) -> list[str]:
        return list(Call("table", {}, of=self).send()["names"])

    def table(self, name: str) -> pd.DataFrame:
        """One of `table_names`. Its first words are enough if only one table has them: "capital" for "capital-fund"."""
        return frame_of(Call("table", {}, of=self, name=name).send()["columns"])

    def write(self, folder: str | os.PathLike[str]) -> Path:
        """Writes the report, the workbook and the other files of `longevity run`. Gives the report's path."""
        return Path(Call("write", {}, of=self, path=os.fspath(folder)).send()["report"])

    def _paths(self, keys: Mapping[str, object], export: str | None = None) -> "pd.Series[float]":
        result = Call("paths", keys, of=self, name=export).send()
        axes = {"path": range(1, result["paths"] + 1), **result["axes"]}
        index = pd.MultiIndex.from_product(list(axes.values()), names=list(axes))
        figures: pd.Series[float] = pd.Series(result["array"], index=index, name=result["figure"])
        figures = figures[~index.get_level_values("path").isin(result["left_out"])]
        return figures if result["axes"] else figures.set_axis(figures.index.get_level_values("path"))


class Results(Run, Mapping[str, Any]):
    """A study's results. As a mapping it is results.json, as in `results["valuations"]["fund"]`."""

    def __getitem__(self, key: str) -> Any:
        return self.figures[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self.figures)

    def __len__(self) -> int:
        return len(self.figures)

    def export(self, name: str) -> pd.DataFrame:
        """One of the study's exports, with the columns of its file."""
        return self._paths({}, export=name).reset_index()


def run(study: str | os.PathLike[str] | Mapping[str, object], *, server: str | None = None, **keys: object) -> Results:
    """Runs a study file, or a dict with the same keys, which may hold data frames, populations and bases.

    Further arguments replace the study's own keys, as `seed=2` or `only="fund"` do. With `server`, the study and its
    files are sent to that address and run there, with the credential in LONGEVITY_API_KEY.
    """
    if isinstance(study, Mapping):
        return Results(Call("run", {**study, **keys}, server=server))
    return Results(Call("run", keys, path=os.fspath(study), server=server))
