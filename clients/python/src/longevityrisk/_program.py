"""Finds the `longevity` program."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from ._errors import InputError, ProgramError

VERSION = "0.3.0"
REMEDY = f"Install the wheel for your platform, or set LONGEVITY_PROGRAM to the path of longevity {VERSION}."


def find_program() -> str:
    """The one in LONGEVITY_PROGRAM, or else the wheel's own, or else the one on the path."""
    if named := os.environ.get("LONGEVITY_PROGRAM"):
        found = shutil.which(str(Path(named).expanduser()))
        if found is None:
            raise ProgramError(f"LONGEVITY_PROGRAM is {named!r}, which is not a program. {REMEDY}")
        return found
    found = shutil.which("longevity", path=Path(__file__).parent / "program") or shutil.which("longevity")
    if found is None:
        raise ProgramError(f"The longevity program was not found. {REMEDY}")
    return found


def mismatch(program: str, version: str | None, last_words: str) -> ProgramError:
    """Says why a program did not start as the package needs it to."""
    version = version or _version_of(program)
    if version is None or version == VERSION:
        return ProgramError(f"{program} did not start as longevity {VERSION}. {REMEDY} {last_words}".strip())
    return ProgramError(f"{program} is version {version}, and this package needs {VERSION}. {REMEDY}")


def sample(folder: str | os.PathLike[str]) -> Path:
    """Writes a sample study to a folder, unless it has one: real Danish deaths, and a synthetic fund."""
    if not Path(folder, "study.yaml").exists():
        command = [find_program(), "init", str(Path(folder).absolute())]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=False)
        if done.returncode != 0:
            raise InputError(done.stderr.strip())
    return Path(folder)


def _version_of(program: str) -> str | None:
    try:
        said = subprocess.run([program, "--version"], input=b"", capture_output=True, timeout=10, check=False)
    except (OSError, subprocess.TimeoutExpired):
        return None
    version = re.match(rb"\d+\.\d+\.\d+", said.stdout)
    return version.group().decode() if version else None
