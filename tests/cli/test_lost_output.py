"""An answer that cannot be delivered whole is an error, and a job that is ended leaves nothing behind."""

import os
import signal
import subprocess
import sys
import time

import pytest

from powering.core.shipped import EXAMPLES

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the devices, limits and signals are Linux's")

POWERING = [sys.executable, "-m", "powering"]
TRAWLER = str(EXAMPLES / "trawler.toml")
LONG_SWEEP = [*POWERING, "sweep", TRAWLER, "--vary", "lwl_m=50:60:0.0001", "--speeds", "8:15:0.5"]


def run(arguments, stdout, unbuffered, **more):
    environment = os.environ | {"PYTHONUNBUFFERED": "1" if unbuffered else "", "PYTHONDONTWRITEBYTECODE": "1"}
    return subprocess.run(
        [*POWERING, *arguments], stdout=stdout, stderr=subprocess.PIPE, env=environment, text=True, **more
    )


@pytest.mark.parametrize(
    "arguments",
    [["predict", TRAWLER, "--json"], ["predict", TRAWLER], ["sweep", TRAWLER, "--vary", "lwl_m=55", "--json"], ["-h"]],
    ids=["json", "table", "sweep", "help"],
)
def test_a_full_disk_gives_one_line_and_fails(arguments):
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        done = run(arguments, full, unbuffered=False)
    assert (done.returncode, done.stderr) == (1, "Error: The output is incomplete: No space left on device.\n")


@pytest.mark.parametrize("unbuffered", [False, True])
@pytest.mark.parametrize("arguments", [["predict", TRAWLER], ["sweep", TRAWLER, "--vary", "lwl_m=54,55"]])
def test_a_disk_that_fills_half_way_fails_too(arguments, unbuffered, tmp_path):
    import resource

    def fill_at_1000_bytes():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    with (tmp_path / "out.json").open("wb") as file:
        done = run([*arguments, "--json"], file, unbuffered, preexec_fn=fill_at_1000_bytes)
    assert (done.returncode, done.stderr) == (1, "Error: The output is incomplete: File too large.\n")


def sweep_under_way(folder, name, hang_up=signal.SIG_DFL):
    (folder / name).write_text("before")
    (scratch := folder / "scratch").mkdir()
    process = subprocess.Popen(
        [*LONG_SWEEP, "-o", name] if name.endswith("csv") else [*LONG_SWEEP[:-1], "12", "-o", name],
        cwd=folder,
        env=os.environ | {"TMPDIR": str(scratch)},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, hang_up),
    )
    while process.poll() is None and not any(folder.glob(".*.part")):
        time.sleep(0.02)
    time.sleep(0.3)
    return process


@pytest.mark.parametrize(("ending", "name"), [("SIGTERM", "out.csv"), ("SIGHUP", "out.csv"), ("SIGTERM", "out.xlsx")])
def test_a_sweep_that_is_ended_leaves_the_old_file_and_no_other(ending, name, tmp_path):
    process = sweep_under_way(tmp_path, name)
    process.send_signal(signal.Signals[ending])
    assert (process.communicate()[1], process.returncode) == (b"", 128 + signal.Signals[ending])
    assert {path.name for path in tmp_path.rglob("*")} == {name, "scratch"}
    assert (tmp_path / name).read_text() == "before"


def test_under_nohup_a_closed_terminal_ends_nothing(tmp_path):
    process = sweep_under_way(tmp_path, "out.csv", hang_up=signal.SIG_IGN)
    process.send_signal(signal.SIGHUP)
    time.sleep(0.3)
    process.send_signal(signal.SIGTERM)
    process.communicate()
    assert process.returncode == 128 + signal.SIGTERM
