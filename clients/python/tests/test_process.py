"""The process: stopped, killed, missing or of another version."""

import copy
import multiprocessing
import os
import pickle
import shutil
import signal
import socket
import subprocess
import sys
import threading
import time
import urllib.request
from pathlib import Path

import pytest

import longevityrisk as lr
from longevityrisk import _process

LIFE = {"sex": "male", "age": 65, "year": 2013, "interest": 0.02}
LONG_WORK = """
import signal, sys, longevityrisk as lr
# A job that a shell starts in the background ignores Ctrl-C, unlike one at a terminal.
signal.signal(signal.SIGINT, signal.default_int_handler)
basis = lr.fit("lee-carter", lr.population(sys.argv[1]), uncertainty="bootstrap")
life = dict(sex="male", age=65, year=2013, interest=0.02)
before = basis.annuity(**life).value
print(lr._process.current().pid, flush=True)
try:
    basis.annuity(**life, paths=20_000_000)
except KeyboardInterrupt:
    print(lr._process.current().pid, basis.annuity(**life).value == before, flush=True)
    sys.stdin.read()
"""


def status(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    except OSError:
        return ["Z"]


def is_gone(pid):
    return status(pid)[0] == "Z"


def is_busy(pid):
    ticks = int(status(pid)[11])
    time.sleep(0.5)
    return int(status(pid)[11]) - ticks > 2


def wait_until(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.fixture
def busy_python(root):
    """A Python in its own group, as a terminal starts it, and the id of its longevity process, which is at work."""
    arguments = [sys.executable, "-c", LONG_WORK, root / "examples/denmark/denmark.csv"]
    environment = {**os.environ, "PYTHONPATH": str(root / "clients/python/src")}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(arguments, **pipes, text=True, env=environment, start_new_session=True) as python:
        pid = int(python.stdout.readline())
        wait_until(lambda: is_busy(pid))
        yield python, pid
        python.kill()


def test_ctrl_c_stops_the_work_and_keeps_the_process(busy_python):
    python, pid = busy_python
    os.killpg(python.pid, signal.SIGINT)
    assert python.stdout.readline().split() == [str(pid), "True"]
    wait_until(lambda: not is_busy(pid))
    python.stdin.close()
    assert python.wait(60) == 0
    assert is_gone(pid)


def test_the_process_ends_when_python_is_killed(busy_python):
    python, pid = busy_python
    python.kill()
    wait_until(lambda: is_gone(pid))


def test_a_process_killed_between_calls_is_reported_and_replaced(basis):
    annuity = basis.annuity(**LIFE)
    os.kill(_process.current().pid, signal.SIGKILL)
    wait_until(_process._current.has_ended)
    with pytest.warns(lr.LongevityWarning, match="has ended, so another is started"):
        assert basis.annuity(**LIFE).value == annuity.value
    with pytest.raises(lr.ProgramError, match="run it again"):
        annuity.table("annuities")


def test_a_process_killed_during_a_call_is_an_error(basis):
    before = basis.annuity(**LIFE).value
    threading.Timer(0.5, os.kill, [_process.current().pid, signal.SIGKILL]).start()
    with pytest.raises(lr.ProgramError, match="ended with code -9"):
        basis.annuity(**LIFE, paths=20_000_000)
    assert basis.annuity(**LIFE).value == before


def test_a_basis_is_not_fitted_again_to_a_file_that_has_changed(root, tmp_path):
    file = Path(shutil.copy(root / "examples/denmark/denmark.csv", tmp_path))
    basis = lr.fit("lee-carter", lr.population(file))
    pid = _process.current().pid
    lr.close()
    assert is_gone(pid)
    file.write_text(file.read_text().replace("1974,0,female,303", "1974,0,female,304"))
    with pytest.raises(lr.InputError, match="have changed since it was made"):
        basis.rates("male")


def value_of(basis):
    return basis.annuity(**LIFE).value


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_basis_can_be_copied_and_sent_to_a_forked_python(basis):
    expected = value_of(basis)
    assert value_of(pickle.loads(pickle.dumps(basis))) == value_of(copy.deepcopy(basis)) == expected
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map(value_of, [basis]) == [expected]
    assert value_of(basis) == expected


@pytest.mark.parametrize(
    ("script", "message"),
    [
        (None, "which is not a program. Install the wheel"),
        ('[ "$1" = --version ] && echo 0.2.0 || exit 2', f"is version 0.2.0, and this package needs {lr.__version__}"),
        ("""echo '{"longevity":"9.0.0"}'; exec sleep 600""", "is version 9.0.0"),
        ("echo Usage; echo No runtime >&2", "did not start as longevity .* No runtime"),
    ],
)
def test_a_missing_or_mismatched_program_is_named_with_the_remedy(monkeypatch, tmp_path, script, message):
    program = tmp_path / "longevity"
    if script:
        program.write_text(f"#!/bin/sh\necho $$ >>{tmp_path}/pids\n{script}\n")
        program.chmod(0o755)
    lr.close()
    monkeypatch.setenv("LONGEVITY_PROGRAM", str(program))
    with pytest.raises(lr.ProgramError, match=message):
        lr.population("any.csv")
    assert all(is_gone(pid) for file in tmp_path.glob("pids") for pid in file.read_text().split())


def test_a_program_that_is_nowhere_is_named(monkeypatch, tmp_path):
    lr.close()
    monkeypatch.delenv("LONGEVITY_PROGRAM")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(lr.ProgramError, match="The longevity program was not found"):
        lr.population("any.csv")


def test_a_study_runs_on_a_server(basis, members, terms, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"http://127.0.0.1:{free.getsockname()[1]}"
    study = {
        "simulation": {"paths": 2000},
        "valuations": {"fund": {"members": members, "bases": basis, **terms}},
        "exports": {"values": {"what": "values", "valuation": "fund", "basis": basis, "format": "csv"}},
    }

    def answers():
        try:
            return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{address}/health/ready")
        except OSError:
            return None

    serve = [os.environ["LONGEVITY_PROGRAM"], "serve", "--urls", address]
    with subprocess.Popen(serve, env={**os.environ, "LONGEVITY_HOME": str(tmp_path)}) as server:
        try:
            wait_until(answers)
            there, here = lr.run(study, server=address), lr.run(study)
            there.write(tmp_path / "there")
            members["pension"] = [1, "lots", 3]
            with pytest.raises(lr.InputError, match=r"row 2 .*'lots'"):
                lr.run(study, server=address)
        finally:
            server.kill()
    here.write(tmp_path / "here")
    assert there["valuations"] == here["valuations"]
    assert there.table("capital").equals(here.table("capital"))
    assert (tmp_path / "there/paths/values.csv").read_bytes() == (tmp_path / "here/paths/values.csv").read_bytes()
