"""Charts, drawn with matplotlib, which is imported only when one is wanted."""

import math
from typing import TYPE_CHECKING

import pandas as pd

from ._errors import InputError
from ._frames import series_of
from ._process import Message

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Okabe and Ito's colours, as in the report.
_COLOURS = ["#0072B2", "#D55E00", "#009E73"]
_AXIS_TITLES = {"age": "Age", "year": "Year", "born": "Year of birth"}


def parameters(title: str, by_sex: "dict[str, dict[str, pd.Series[float]]]") -> "Figure":
    names = [name for name, effect in next(iter(by_sex.values())).items() if effect.nunique() > 1]
    figure, panels = _panels(title, len(names), width=3.6, height=3)
    for name, panel in zip(names, panels, strict=True):
        for (sex, effects), colour in zip(by_sex.items(), _COLOURS, strict=False):
            panel.plot(effects[name], color=colour, label=sex)
            panel.set(title=name, xlabel=_AXIS_TITLES[str(effects[name].index.name)])
    panels[0].legend(frameon=False)
    return figure


def residuals(title: str, by_sex: dict[str, pd.DataFrame]) -> "Figure":
    figure, panels = _panels(f"{title}: deviance residuals", len(by_sex))
    limit = max(grid.abs().max().max() for grid in by_sex.values())
    for (sex, grid), panel in zip(by_sex.items(), panels, strict=True):
        cells = panel.pcolormesh(grid.columns, grid.index, grid, cmap="RdBu_r", vmin=-limit, vmax=limit)
        panel.set(title=sex, xlabel="Year", ylabel="Age")
    figure.colorbar(cells, ax=panels)
    return figure


def fans(title: str, by_sex: dict[str, Message]) -> "Figure":
    has_paths = any("quantiles" in fan for fit in by_sex.values() for fan in fit["rates"].values())
    figure, panels = _panels(title + (": the middle 50%, 90% and 95% of paths" if has_paths else ""), len(by_sex))
    from matplotlib.ticker import LogLocator

    for (sex, fit), panel in zip(by_sex.items(), panels, strict=True):
        for (age, fan), colour in zip(fit["rates"].items(), _COLOURS, strict=False):
            _fan(panel, f"Age {age}", fan, colour)
        panel.set(title=sex, xlabel="Year", ylabel="Probability of dying in the year", yscale="log")
        panel.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        panel.yaxis.set_major_formatter("{x:.2%}")
        panel.tick_params(axis="y", which="minor", labelleft=False)
    panels[0].legend(frameon=False)
    return figure


def distribution(title: str, quantity: str, simulated: Message, central: float) -> "Figure":
    if not simulated["paths"]:
        raise InputError("This has no simulated paths. Use a basis that has a distribution.")
    figure, (panel,) = _panels(f"{title}: {simulated['paths']:,} paths", 1, width=7)
    bins = simulated["histogram"]
    starts = [bins["start"] + place * bins["width"] for place in range(len(bins["shares"]))]
    panel.bar(starts, bins["shares"], width=bins["width"], align="edge", color=_COLOURS[0], alpha=0.6)
    level, highest = max(simulated["quantiles"].items(), key=lambda quantile: quantile[1])
    panel.axvline(central, color="black", label="Central projection")
    panel.axvline(highest, color=_COLOURS[1], linestyle="--", label=f"Quantile {level}")
    panel.set(xlabel=quantity, ylabel="Share of paths")
    panel.locator_params(axis="x", nbins=5)
    panel.xaxis.set_major_formatter("{x:,.12g}")
    panel.legend(loc="upper left", frameon=False)
    return figure


def cash_flows(title: str, payments: "pd.Series[float]") -> "Figure":
    figure, (panel,) = _panels(title, 1, width=7)
    panel.bar(payments.index, payments, color=_COLOURS[0])
    panel.set(xlabel="Years from the valuation date", ylabel="Expected payments")
    panel.yaxis.set_major_formatter("{x:,.12g}")
    return figure


def _fan(panel: "Axes", label: str, fan: Message, colour: str) -> None:
    levels = [series_of(curve, "year", level) for level, curve in fan.get("quantiles", {}).items()]
    for band in range(len(levels) // 2):
        panel.fill_between(levels[0].index, levels[band], levels[-1 - band], color=colour, alpha=0.18, linewidth=0)
    panel.plot(series_of(fan["central"], "year", label), color=colour, label=label)
    if "observed" in fan:
        panel.plot(series_of(fan["observed"], "year", label), ".", color=colour, markersize=3)


def _panels(title: str, count: int, width: float = 5, height: float = 4) -> "tuple[Figure, list[Axes]]":
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError("Charts need matplotlib. Install it with: pip install matplotlib") from None
    columns = min(count, 3)
    rows = math.ceil(count / columns)
    figure = pyplot.figure(figsize=(width * columns, height * rows), layout="constrained")
    figure.suptitle(title, parse_math=False)
    return figure, [figure.add_subplot(rows, columns, place + 1) for place in range(count)]
