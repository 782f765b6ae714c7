"""Populations, and the bases that are fitted to them."""

import functools
import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _plots
from ._calls import Call, Entry, joined
from ._described import Described
from ._errors import InputError
from ._frames import series_of
from ._process import Message
from ._values import Value

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Span = tuple[int, int] | Iterable[int] | str | int | None
"""A pair with both ends, such as (55, 89); every number, as a range or a list; or a text such as "55-89"."""


class _DescribedEntry(Entry, Described):
    @functools.cached_property
    def _description(self) -> Message:
        return self._describe()

    def _describe(self, **keys: object) -> Message:
        return Call("describe", keys, of=self).send()


class Population(_DescribedEntry):
    """Deaths and exposures by sex, age and year. `population` makes one."""


class Basis(_DescribedEntry):
    """Gives q for any sex, age and year, centrally and path by path. `fit` makes one.

    q is the probability that a life of that age on 1 January dies within the year. A basis with one sex needs no `sex`.
    """

    def rates(self, sex: str | None = None, *, ages: Span = None, years: Span = None) -> pd.DataFrame:
        """The central q, with a row for each age and a column for each year."""
        result = Call("rates", {"sex": sex, "ages": ages, "years": years}, of=self).send()
        index, columns = (pd.Index(labels, name=axis) for axis, labels in result["axes"].items())
        return pd.DataFrame(result["array"].reshape(len(index), len(columns)), index=index, columns=columns)

    def simulate(
        self, sex: str | None = None, *, paths: int = 1000, ages: Span = None, years: Span = None, seed: int = 1
    ) -> npt.NDArray[np.float64]:
        """Simulated q, as an array of paths by ages by years.

        The ages default to all that the basis has, and the years to the 50 after its data. The same seed and the same
        name of the basis give the same paths, here and in a valuation.
        """
        result = Call("simulate", {"sex": sex, "paths": paths, "ages": ages, "years": years, "seed": seed}, self).send()
        axes = result["axes"]
        rates: npt.NDArray[np.float64] = result["array"].reshape(-1, len(axes["age"]), len(axes["year"]))
        return np.delete(rates, [path - 1 for path in result["left_out"]], axis=0) if result["left_out"] else rates

    def annuity(self, **keys: object) -> Value:
        """The present value of 1 a year. It needs `sex`, `age`, `year` and `interest`; `paths` simulates it."""
        return Value.of("annuities", "annuity", joined(keys, basis=self))

    def life_expectancy(self, **keys: object) -> Value:
        """The expected further years of life. It needs `sex`, `age` and `year`; `paths` simulates it."""
        return Value.of("life_expectancies", "life-expectancy", joined(keys, basis=self))

    def conversion_rate(self, **keys: object) -> Value:
        """The yearly pension that 1 of capital buys. It takes the keys of an annuity, and those of a family."""
        return Value.of("conversion_rates", "conversion-rate", joined(keys, basis=self))

    @property
    def goodness_of_fit(self) -> pd.DataFrame:
        """The deviance, the log-likelihood, AIC and BIC, with a row for each sex."""
        fields = ["cells", "parameters", "deviance", "log_likelihood", "aic", "bic"]
        fits = {sex: [self._fit(sex, "deviance")[field] for field in fields] for sex in self._by_sex}
        return pd.DataFrame.from_dict(fits, orient="index", columns=fields).rename_axis("sex")

    def parameters(self, sex: str | None = None) -> "dict[str, pd.Series[float]]":
        """The fitted effects: a and b1, b2, ... by age; k1, k2, ... by year; and any g by year of birth.

        The oldest cohorts that have no weight have g = 0, and the youngest have their central projection.
        """
        fit = self._fit(sex, "age_effects")
        effects = {name: series_of(curve, "age", name) for name, curve in fit["age_effects"].items()}
        last_year = fit["year_range"]["last"]
        for name, fan in fit["effects"].items():
            index, last = ("born", last_year - fit["age_range"]["first"]) if name == "g" else ("year", last_year)
            effects[name] = series_of(fan["central"], index, name).loc[:last]
        return effects

    def residuals(self, sex: str | None = None) -> pd.DataFrame:
        """The deviance residuals by age and year, not scaled for dispersion. A cell with no weight has NaN."""
        cells = self._fit(sex, "residuals")["residuals"]["cells"]
        grid = pd.DataFrame(cells["values"], dtype=float)
        grid.index = pd.Index(grid.index + cells["first_age"], name="age")
        grid.columns = pd.RangeIndex(cells["first_year"], cells["first_year"] + grid.shape[1], name="year")
        return grid

    def plot(
        self, kind: Literal["parameters", "residuals", "fan"] | None = None, *, paths: int = 2000, seed: int = 1
    ) -> "Figure":
        """Draws the parameters, the residuals, or a fan of q at some ages. `paths` and `seed` are for the fan."""
        kind = kind or ("parameters" if all("age_effects" in fit for fit in self._by_sex.values()) else "fan")
        if kind == "parameters":
            return _plots.parameters(self.name, {sex: self.parameters(sex) for sex in self._by_sex})
        if kind == "residuals":
            return _plots.residuals(self.name, {sex: self.residuals(sex) for sex in self._by_sex})
        if kind == "fan":
            return _plots.fans(self.name, self._describe(paths=paths, seed=seed)["figures"]["bases"][self.name])
        raise InputError(f"kind: {kind!r} is not known. Choose from: parameters, residuals, fan.")

    @property
    def _by_sex(self) -> dict[str, Any]:
        by_sex: dict[str, Any] = self.figures["bases"][self.name]
        return by_sex

    def _fit(self, sex: str | None, needed: str) -> Message:
        sexes = list(self._by_sex)
        sex = sexes[0] if sex is None and len(sexes) == 1 else sex
        if sex not in sexes:
            raise InputError(f"sex: give {' or '.join(map(repr, sexes))}.")
        fit: Message = self._by_sex[sex]
        if needed not in fit:
            raise InputError(f"This basis has no {needed.replace('_', ' ')}. Its `figures` have what it does report.")
        return fit


def population(
    file: pd.DataFrame | str | os.PathLike[str] | None = None, *, name: str | None = None, **keys: object
) -> Population:
    """Reads a population.

    Give one table with year, age, sex, deaths and exposure; or `deaths` with `exposures`, each as a file of the Human
    Mortality Database or a table of ages by years; or `records` of individual lives; or a `pool` of other populations.
    """
    return Population(Call("define", {"file": file, **keys}, section="populations", name=name))


def fit(model: str, population: Population | None = None, *, name: str | None = None, **keys: object) -> Basis:
    """Fits a model such as "recommended" or "lee-carter", or reads a "table", with the keys of a study's basis.

    Its `name` defaults to the model's. Bases that are used together need different names.
    """
    keys = {"model": model, "population": population, **keys}
    return Basis(Call("define", keys, section="bases", name=name or model))
