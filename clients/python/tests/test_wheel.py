"""Installs the last commit from its git URL, outside the checkout, and runs the README's example."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

OFFLINE = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir"]


@pytest.fixture
def url(root):
    return f"git+{root.as_uri()}#subdirectory=clients/python"


@pytest.fixture
def bare(tmp_path):
    """An environment with only git on its path."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/git").symlink_to(shutil.which("git"))
    return {"PATH": str(tmp_path / "bin"), "HOME": str(tmp_path), "PYTHONPATH": str(tmp_path / "site")}


def python(folder, environment, *arguments):
    done = subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def run_example(root, folder, environment):
    example = (root / "clients/python/README.md").read_text().split("```python")[1].split("```")[0]
    said = python(folder, environment, "-W", "error::UserWarning", "-c", example)
    assert "(1000, 46, 46)" in said
    assert "Standard formula, longevity" in said
    assert (folder / "results/report.html").exists()

    guide = (root / "docs/guides/python-and-r.md").read_text()
    said = python(folder, environment, "-c", guide.split("```python")[1].split("```")[0])
    assert said.strip() == guide.split("```text")[1].split("```")[0].strip()


def test_with_the_sdk_the_wheel_holds_a_program_that_needs_no_dotnet(root, url, bare, tmp_path):
    python(tmp_path, os.environ, "-m", "pip", "wheel", *OFFLINE, url)
    (wheel,) = tmp_path.glob("longevityrisk-*-manylinux*.whl")
    python(tmp_path, bare, "-m", "pip", "install", *OFFLINE, "--target", "site", wheel)
    assert (tmp_path / "site/longevityrisk/program/libcoreclr.so").exists()
    run_example(root, tmp_path, bare)
    assert python(tmp_path, bare, "-m", "longevityrisk", "--version").strip() in wheel.name


def test_without_the_sdk_the_package_uses_the_program_on_the_path(root, url, bare, tmp_path):
    python(tmp_path, bare, "-m", "pip", "install", *OFFLINE, "--target", "site", url)
    assert not (tmp_path / "site/longevityrisk/program").exists()
    (tmp_path / "bin/longevity").symlink_to(os.environ["LONGEVITY_PROGRAM"])
    run_example(root, tmp_path, {**bare, "DOTNET_ROOT": str(Path(shutil.which("dotnet")).resolve().parent)})
