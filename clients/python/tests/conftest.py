import json
import os
import subprocess
from pathlib import Path

import matplotlib
import pandas as pd
import pytest

import longevityrisk as lr

ROOT = Path(__file__).parents[3]
os.environ.setdefault("LONGEVITY_PROGRAM", str(ROOT / "bin" / "longevity"))
matplotlib.use("agg")


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def deaths():
    return pd.read_csv(ROOT / "examples/denmark/denmark.csv")


@pytest.fixture(scope="session")
def nation(deaths):
    return lr.population(deaths)


@pytest.fixture(scope="session")
def basis(nation):
    return lr.fit("lee-carter", nation, ages=(50, 95), name="lc")


@pytest.fixture
def members():
    return pd.DataFrame({"id": ["007", "=a", 'b,"c'], "sex": ["male", "female", "male"], "age": [65, 70, 80]}).assign(
        pension=[1000.125, 2000.5, 300]
    )


@pytest.fixture
def terms():
    return {"date": "2013-01-01", "interest": 0.03, "frequency": 1, "timing": "advance", "escalation": 0}


@pytest.fixture
def command(tmp_path):
    """Runs a study from the command line, and gives the folder of its results."""

    def run(study):
        if isinstance(study, dict):
            (tmp_path / "study.json").write_text(json.dumps(study))
            study = tmp_path / "study.json"
        program = [os.environ["LONGEVITY_PROGRAM"], "run", study, "--out", tmp_path / "command"]
        subprocess.run(program, check=True, capture_output=True, env={**os.environ, "LONGEVITY_HOME": str(tmp_path)})
        return tmp_path / "command"

    return run
