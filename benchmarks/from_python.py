"""Times the Python package beside a whole command, and beside pyStMoMo if that can be imported.

Run from the repository's root, by 'make bench ONLY=python'.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pandas as pd

import longevityrisk as lr

YEARS = (1961, 2011)
PATHS = 1000
HORIZON = 50


def milliseconds(work: Callable[[], object], seconds: float = 3) -> float:
    """The median over some seconds, and at least five times."""
    times: list[float] = []
    while len(times) < 5 or sum(times) < seconds:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def report(work: str, ours: float, other: str, theirs: float) -> None:
    print(f"| {work} | {ours:.1f} | {other} | {theirs:,.0f} | {theirs / ours:.1f} |")


def men(file: str, ages: tuple[int, int]) -> pd.DataFrame:
    rows = pd.read_csv(file, sep=r"\s+", skiprows=2, na_values=".")
    rows["Age"] = rows["Age"].str.rstrip("+").astype(int)
    return rows.pivot(index="Age", columns="Year", values="Male").loc[ages[0] : ages[1], YEARS[0] : YEARS[1]]


def whole_command(files: dict[str, str], ages: tuple[int, int]) -> float:
    cells = {"sexes": "male", "ages": f"{ages[0]}-{ages[1]}", "years": f"{YEARS[0]}-{YEARS[1]}"}
    study = {"populations": {"ew": files}, "bases": {"lc": {"model": "lee-carter", "population": "ew", **cells}}}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "study.json").write_text(json.dumps(study))
        command = [os.environ["LONGEVITY_PROGRAM"], "run", f"{folder}/study.json"]
        environment = {**os.environ, "LONGEVITY_HOME": folder}
        return milliseconds(lambda: subprocess.run(command, env=environment, capture_output=True, check=True))


def compare(files: dict[str, str], ages: tuple[int, int]) -> None:
    nation = lr.population(deaths=files["deaths"], exposures=files["exposures"])

    def fit() -> lr.Basis:
        return lr.fit("lee-carter", nation, sexes="male", ages=ages, years=YEARS)

    basis = fit()
    fitting = milliseconds(fit)
    simulating = milliseconds(lambda: basis.simulate(paths=PATHS, ages=ages, years=(YEARS[1] + 1, YEARS[1] + HORIZON)))
    fit_title = f"A further Lee-Carter fit, ages {ages[0]} to {ages[1]}"
    report(fit_title, fitting, "A whole command", whole_command(files, ages))
    if find_spec("pystmomo") is None:
        print(f"| {PATHS:,} paths | {simulating:.1f} | pyStMoMo is not on PYTHONPATH | | |")
        return

    peer = import_module("pystmomo")
    deaths, exposures = men(files["deaths"], ages), men(files["exposures"], ages)
    cells = {"ages": deaths.index.to_numpy(), "years": deaths.columns.to_numpy(), "wxt": np.ones(deaths.shape)}
    tables = deaths.to_numpy(), exposures.to_numpy()
    theirs = peer.lc().fit(*tables, **cells)
    if not np.isclose(theirs.deviance, basis.goodness_of_fit["deviance"].iloc[0], rtol=1e-5):
        sys.exit(f"The deviances differ: {theirs.deviance}, and {basis.goodness_of_fit}")
    report(fit_title, fitting, "pyStMoMo", milliseconds(lambda: peer.lc().fit(*tables, **cells)))
    their_paths = milliseconds(lambda: peer.simulate(theirs, nsim=PATHS, h=HORIZON, seed=1))
    report(f"{PATHS:,} paths of those ages for {HORIZON} years", simulating, "pyStMoMo", their_paths)


data = Path(os.environ["LONGEVITY_HMD"], "GBRTENW").resolve()
print("\n| From Python | ms | Compared with | ms | Times as fast |\n|---|--:|---|--:|--:|")
for fitted_ages in [(0, 100), (55, 89)]:
    compare({"deaths": f"{data}/Deaths_1x1.txt", "exposures": f"{data}/Exposures_1x1.txt"}, fitted_ages)
