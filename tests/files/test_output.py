"""A file is written whole or not at all, and never over an input."""

import json
import signal
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from powering import InputError
from powering.files.output import TABLE_SUFFIXES, refuse_overwrite, write_chunks, write_table
from powering.files.readers.hulls import read_hulls

FRAME = pd.DataFrame({"power_kW": np.linspace(1, 2, 3000)})
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs links, signals or limits that Windows lacks")


@pytest.fixture(params=TABLE_SUFFIXES)
def earlier(request, tmp_path):
    path = tmp_path / f"result{request.param}"
    path.write_text("earlier")
    return path


def assert_intact(path):
    assert path.read_text() == "earlier" and list(path.parent.iterdir()) == [path]


def test_an_interrupt_leaves_the_earlier_file(earlier):
    def frames():
        yield FRAME
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_chunks(earlier, frames(), "rows")
    assert_intact(earlier)


def write_in_another_process(path, setup, between="pass"):
    script = f"""
import os, resource, signal, sys, numpy, pandas
from powering import InputError
from powering.files.output import write_chunks
def frames():
    yield pandas.DataFrame(numpy.random.default_rng(0).random((3000, 3)))
    {between}
{setup}
try:
    write_chunks(sys.argv[1], frames(), "rows")
except InputError as error:
    print(error)
"""
    return subprocess.run([sys.executable, "-B", "-c", script, path], capture_output=True, text=True)


@posix
def test_a_full_disk_leaves_the_earlier_file(earlier):
    """The system refuses to write past 20 kB, as it does when no room is left."""
    done = write_in_another_process(earlier, "resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))")
    assert "cannot be written" in done.stdout and "Nothing was changed" in done.stdout and done.stderr == ""
    assert_intact(earlier)


@posix
def test_a_killed_process_leaves_the_earlier_file(tmp_path):
    (path := tmp_path / "result.csv").write_text("earlier")
    assert write_in_another_process(path, "", "os.kill(os.getpid(), signal.SIGKILL)").returncode == -signal.SIGKILL
    assert path.read_text() == "earlier"


@posix
def test_an_input_is_known_under_any_name(tmp_path):
    (runs := tmp_path / "runs.csv").write_text("runs")
    (tmp_path / "soft.csv").symlink_to(runs)
    (tmp_path / "hard.csv").hardlink_to(runs)
    (tmp_path / "folder").mkdir()
    for name in ("runs.csv", "soft.csv", "hard.csv", "folder/../runs.csv"):
        with pytest.raises(InputError, match="would overwrite the input"):
            refuse_overwrite([tmp_path / name], [FRAME, None, str(runs)])
    with pytest.raises(InputError, match="two outputs"):
        refuse_overwrite([tmp_path / "new.csv", tmp_path / "folder/../new.csv"], [runs])


@posix
def test_a_replaced_file_keeps_its_permissions_and_links(earlier):
    earlier.chmod(0o640)
    (link := earlier.with_stem("link")).symlink_to(earlier)
    write_table(link, FRAME[:2])
    assert link.is_symlink() and earlier.read_bytes() != b"earlier" and earlier.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(("name", "message"), [("out.xls", "must end in"), ("no/out.csv", "does not exist")])
def test_a_bad_destination(name, message, tmp_path):
    with pytest.raises(InputError, match=message):
        write_table(tmp_path / name, FRAME)


def test_names_stay_text_and_come_back(earlier):
    names = ["=1+1", "-5 % beam", 'Blåtind, "II"', "@home"]
    frame = pd.DataFrame({"name": names, "lwl_m": 55.0, "beam_m": 13, "draught_m": 6.0, "volume_m3": np.inf})
    frame.loc[0, "volume_m3"] = 2600
    write_table(earlier, frame)
    first = earlier.read_bytes()
    if earlier.suffix == ".json":
        assert json.loads(first)["rows"][1] == frame.iloc[1].to_dict() | {"volume_m3": None}
    else:
        assert read_hulls(earlier).frame["name"].tolist() == names
    if earlier.suffix == ".csv":
        assert first.startswith(b"\xef\xbb\xbfname,") and b"\n'=1+1,55.0,13,6.0,2600.0\n" in first
    if earlier.suffix == ".xlsx":
        assert load_workbook(earlier).active["A2"].data_type == "s"
    write_table(earlier, frame)
    assert earlier.read_bytes() == first


@given(st.lists(st.tuples(st.floats(allow_infinity=False), st.booleans(), st.floats(-1e6, 1e6)), min_size=1))
def test_csv_keeps_every_digit(tmp_path_factory, rows):
    frame, path = pd.DataFrame(rows, columns=["a", "b", "c"]), tmp_path_factory.getbasetemp() / "digits.csv"
    write_chunks(path, [frame[:0], frame[:1], frame[1:]], "rows")
    pd.testing.assert_frame_equal(
        pd.read_csv(path, converters=dict.fromkeys("ac", lambda cell: float(cell or "nan"))), frame, check_exact=True
    )
