"""Stochastic mortality models, pension fund valuation and solvency capital.

Arguments are the keys of Longevity's study file. Where a key takes a file, it also takes a DataFrame.
"""

from ._errors import CalculationError, InputError, LongevityError, LongevityWarning, ProgramError
from ._mortality import Basis, Population, fit, population
from ._process import close
from ._program import VERSION, sample
from ._results import Results, run
from ._values import Valuation, Value, value

__version__ = VERSION
__all__ = [
    "Basis",
    "CalculationError",
    "InputError",
    "LongevityError",
    "LongevityWarning",
    "Population",
    "ProgramError",
    "Results",
    "Valuation",
    "Value",
    "close",
    "fit",
    "population",
    "run",
    "sample",
    "value",
]
