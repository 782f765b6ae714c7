"""What the package raises."""

import sys
import warnings
from pathlib import Path


class LongevityError(Exception):
    """Any error of this package."""


class InputError(LongevityError, ValueError):
    """An argument, a data frame or a file cannot be used. Each line is one problem, and ends with its remedy."""

    @property
    def problems(self) -> list[str]:
        return str(self).splitlines()


class CalculationError(LongevityError, ArithmeticError):
    """A calculation on acceptable input has no answer, such as a fit with no optimum."""


class ProgramError(LongevityError, RuntimeError):
    """The `longevity` program is missing, has another version, has ended, or could not finish its work."""


class LongevityWarning(UserWarning):
    """A sign that a figure may be wrong. Its `code` names the cause, and keeps its meaning in later versions."""

    def __init__(self, text: str, code: str = "") -> None:
        super().__init__(text)
        self.code = code


def warn(text: str, code: str) -> None:
    """Raises a warning at the user's own line."""
    package = str(Path(__file__).parent)
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(LongevityWarning(text, code), stacklevel=level)
