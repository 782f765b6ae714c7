"""Data frames, to the process and back."""

import base64
import datetime
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from ._errors import warn
from ._process import Message

# A double holds every whole number up to this.
_EXACT = 2**53


def frame_to_send(frame: pd.DataFrame, key: str) -> Message:
    """A named index is sent as columns. So is the index of a table with a column for each year, as its ages."""
    index = frame.index
    headers = [as_text(label) for label in frame.columns]
    columns = [
        (str(name), pd.Series(index.get_level_values(level)))
        for level, name in enumerate(index.names)
        if name is not None and name not in frame.columns
    ]
    if len(frame) > 0 and all(name is None for name in index.names):
        labels = f"{key}: The index, from {index[0]} to {index[-1]}, has no name"
        is_positions = index.equals(pd.RangeIndex(len(frame)))
        if headers and all(header.isdigit() for header in headers):
            columns = [("age", pd.Series(index.to_list()))]
            warn(f"{labels}, and is taken as the ages. If it is, name it with rename_axis('age').", "index-as-ages")
        elif not is_positions and (len(headers) == 1 or not types.is_integer_dtype(index)):
            warn(f"{labels}, and is not read. To have it read, name it with rename_axis.", "index-not-used")
    columns += [(header, frame.iloc[:, place]) for place, header in enumerate(headers)]
    return {"columns": [{"name": name, **_cells(column)} for name, column in columns]}


def frame_of(columns: list[Message]) -> pd.DataFrame:
    frame = pd.DataFrame({place: _series(column) for place, column in enumerate(columns)})
    frame.columns = pd.Index([column["name"] for column in columns])
    return frame


def series_of(curve: Message, index: str, name: str) -> "pd.Series[float]":
    """A series of results.json, which has its first age or year and its values."""
    labels = pd.RangeIndex(curve["first"], curve["first"] + len(curve["values"]), name=index)
    return pd.Series(curve["values"], index=labels, name=name).astype("float64")


def as_text(cell: object) -> str:
    """A moment stands for its day."""
    if isinstance(cell, np.datetime64):
        cell = pd.Timestamp(cell)
    if isinstance(cell, datetime.datetime):
        cell = cell.date()
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    return str(cell).lower() if isinstance(cell, bool | np.bool_) else str(cell)


def _cells(column: "pd.Series[Any]") -> Message:
    is_exact = types.is_integer_dtype(column) and not (column.abs() > _EXACT).any()
    if is_exact or column.dtype in (np.dtype("float64"), pd.Float64Dtype()):
        numbers = column.to_numpy(dtype="<f8", na_value=np.nan)
        return {"numbers": base64.b64encode(numbers.tobytes()).decode()}

    # Each distinct value is written once. A missing one has the code -1.
    codes, distinct = pd.factorize(column.to_numpy() if column.dtype in (object, "float32") else column.array)
    texts = np.array([*map(as_text, distinct), None], dtype=object)
    return {"texts": texts[codes].tolist()}


def _series(column: Message) -> "pd.Series[Any]":
    if "texts" in column:
        return pd.Series(column["texts"])
    return pd.Series(column["numbers"], dtype=int if column["are_labels"] else float)
