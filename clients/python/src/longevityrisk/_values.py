"""The value of one life's measure, or of a fund."""

import copy
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, overload

import pandas as pd

from . import _plots
from ._calls import Call, Entry, joined
from ._errors import InputError
from ._process import Message
from ._results import Run

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class _Simulated(Run):
    """A figure with a central value and, if it was given `paths`, a distribution."""

    basis: str
    """The name of the basis that the figures are on."""

    _own: Message

    @overload
    def quantile(self, level: float) -> float: ...

    @overload
    def quantile(self, level: Sequence[float]) -> "pd.Series[float]": ...

    def quantile(self, level: float | Sequence[float]) -> "float | pd.Series[float]":
        """The figure that this share of the paths does not exceed, such as 0.995."""
        if isinstance(level, Iterable) and not isinstance(level, str):
            return pd.Series(self._quantiles(list(level)), index=pd.Index(level, name="level")).astype("float64")
        known = self._distribution["quantiles"].get(str(level))
        return float(self._quantiles([level])[0] if known is None else known)

    def _quantiles(self, levels: Sequence[object]) -> list[float]:
        return list(Call("quantiles", {"level": levels, "basis": self.basis}, of=self).send()["values"])

    @property
    def stresses(self) -> pd.DataFrame:
        """A row for each stress."""
        rows = pd.DataFrame.from_dict(self._own.get("stresses", {}), orient="index")
        return rows.filter(["value", "change", "liability", "capital", "description"]).rename_axis("stress")

    @property
    def _distribution(self) -> Message:
        if "simulated" not in self._own:
            raise InputError("This has no simulated paths. Value it again with `paths`, such as paths=10_000.")
        simulated: Message = self._own["simulated"]
        return simulated


class Value(_Simulated):
    """An annuity, a life expectancy or a conversion rate."""

    @classmethod
    def of(cls, section: str, name: str, keys: Mapping[str, object]) -> "Value":
        measure = cls(Call("value", keys, section=section, name=name))
        measure._own = measure.figures[section][name]
        measure.basis = measure._own["basis"]
        return measure

    @property
    def value(self) -> float:
        """On the central projection."""
        return float(self._own["value"])

    def __float__(self) -> float:
        return self.value

    @property
    def grid(self) -> pd.DataFrame:
        """With `ages` or `years`, the central values, with a row for each age and a column for each year."""
        if "grid" not in self._own:
            raise InputError("This has no grid. Value it again with `ages` or `years`.")
        rows = {
            float(age): {int(year): cell["value"] for year, cell in cells.items()}
            for age, cells in self._own["grid"].items()
        }
        return pd.DataFrame.from_dict(rows, orient="index").rename_axis(index="age", columns="year")

    def path_values(self, **keys: object) -> "pd.Series[float]":
        """An annuity's value on each path. It takes the keys of an export."""
        return self._paths(joined(keys, what="values"))

    def plot(self) -> "Figure":
        """Draws the distribution over the paths."""
        return _plots.distribution(f"{self.name} on {self.basis}", "Value", self._distribution, self.value)


class Valuation(_Simulated):
    """A fund's liability. The figures are on its first basis, and `on` gives those on another."""

    def __init__(self, call: Call) -> None:
        super().__init__(call)
        self._bases = call._uses
        self.basis, self._own = next(iter(self._by_basis.items()))

    def on(self, basis: Entry | str) -> "Valuation":
        """The same valuation, with its figures on another of its bases."""
        other = copy.copy(self)
        other.basis = basis if isinstance(basis, str) else basis.name
        if other.basis not in self._by_basis:
            raise InputError(f"The fund was not valued on {other.basis!r}. Choose from: {', '.join(self._by_basis)}.")
        if isinstance(basis, Entry) and not any(basis._is_same_as(own) for own in self._bases):
            raise InputError(f"The fund was valued on another basis named {other.basis!r}. Value it on this one.")
        other._own = self._by_basis[other.basis]
        return other

    @property
    def best_estimate(self) -> float:
        return float(self._own["best_estimate"])

    @property
    def cash_flows(self) -> "pd.Series[float]":
        """The expected payments, not discounted. Year 0 is the twelve months from the valuation date."""
        return pd.Series(self._own["cash_flows"], name="payments").astype("float64").rename_axis("year")

    def path_values(self, *, basis: Entry | str | None = None, **keys: object) -> "pd.Series[float]":
        """The liability on each path. It takes the keys of an export, such as `stress`."""
        return self._paths(joined(keys, what="values", basis=self.on(basis or self.basis).basis))

    def path_cash_flows(self, *, basis: Entry | str | None = None, **keys: object) -> pd.DataFrame:
        """The payments with a row for each path and a column for each year, as in `cash_flows`."""
        return self._paths(joined(keys, what="cash-flows", basis=self.on(basis or self.basis).basis)).unstack()

    def plot(self) -> "Figure":
        """Draws the distribution over the paths, or the cash flows if there are none."""
        title = f"{self.name} on {self.basis}"
        if self._own.get("simulated", {}).get("paths"):
            return _plots.distribution(title, "Liability", self._distribution, self.best_estimate)
        return _plots.cash_flows(title, self.cash_flows)

    @property
    def _by_basis(self) -> dict[str, Message]:
        by_basis: dict[str, Message] = self.figures["valuations"][self.name]["bases"]
        return by_basis


def value(
    members: pd.DataFrame | str | os.PathLike[str],
    basis: Entry | Sequence[Entry],
    *,
    name: str = "fund",
    **keys: object,
) -> Valuation:
    """Values a fund on a basis, or on several, with the keys of a study's valuation. It needs `date` and `interest`.

    `paths` simulates it, with any `seed`, `quantiles` and `precision`. `stresses` and `indices` are dicts of entries,
    as in `stresses={"standard": {"type": "solvency2-longevity"}}`.
    """
    return Valuation(Call("value", joined(keys, members=members, bases=basis), section="valuations", name=name))
