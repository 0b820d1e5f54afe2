"""The guards, each tried on the tests' own server; and the life of a job."""

import json
import os
import socket
import subprocess
import time
from pathlib import Path

import onnx
import pytest
from click.testing import CliRunner

import powering
from powering import InputError, MemoryFile
from powering.cli import main
from powering.core.shipped import EXAMPLES, MODELS
from powering.files import limits
from powering.networks.onnx_file import CHECKSUM_KEY, UNSEALED, sealed
from powering.web import server
from powering.web.held import HeldFiles
from powering.web.tasks.flags import with_fields
from tests.web.serving import Served

TUG = {"type": "tug", "hull": {"loa_m": "30"}}
ROUTES = [("GET", "static/main.js"), ("GET", "examples/tug.toml"), ("POST", "tasks/form.describe"), ("POST", "files")]


def test_it_listens_on_the_loopback_address_alone(served):
    listener, _ = server.listen(0)
    with listener:
        assert listener.getsockname()[0] == served.host == "127.0.0.1"


def test_a_busy_port_is_named(served):
    result = CliRunner().invoke(main, ["serve", "--no-browser", "--port", str(served.port)])
    assert (result.exit_code, result.stdout) == (2, "")
    assert f"Port {served.port} is in use by another program" in " ".join(result.stderr.split())


def test_the_usual_port_gives_way_if_it_is_busy(served, monkeypatch):
    monkeypatch.setattr(server, "USUAL_PORT", served.port)
    listener, warnings = server.listen(None)
    with listener:
        assert listener.getsockname()[1] != served.port and "another is taken" in warnings[0]


@pytest.mark.parametrize("token", ["", "wrong", "%C3%B8"])
def test_nothing_is_served_without_the_token(served, token):
    assert served.send("GET", f"/?token={served.token}")[0] == 200
    assert served.send("GET", f"/?token={token}")[0] == 403
    for method, path in ROUTES:
        assert served.send(method, path, b"{}")[0] == 200
        status, _, body = served.send(method, f"/{token}/{path}".replace("//", "/"), b"{}")
        assert status == 403 and served.token.encode() not in body


@pytest.mark.parametrize(
    ("header", "value", "status"),
    [
        ("Host", "localhost:{port}", 200),
        ("Host", "ships.example:{port}", 403),
        ("Host", "127.0.0.1.ships.example:{port}", 403),
        ("Host", "127.0.0.1", 403),
        ("Origin", "http://127.0.0.1:{port}", 200),
        ("Origin", "http://ships.example", 403),
        ("Origin", "http://127.0.0.1:1", 403),
        ("Origin", "null", 403),
    ],
)
def test_only_its_own_host_and_origin_are_answered(served, header, value, status):
    headers = {header: value.format(port=served.port)}
    for method, path in [("GET", f"/?token={served.token}"), *ROUTES]:
        assert served.send(method, path, b"{}", headers)[0] == status


def test_the_page_may_load_nothing_from_elsewhere_and_gives_its_address_to_nobody(served):
    headers = served.send("GET", f"/?token={served.token}")[1]
    assert "default-src 'none'; script-src 'self';" in headers["Content-Security-Policy"]
    assert headers["Referrer-Policy"] == "no-referrer"


@pytest.mark.parametrize("path", ["static/../app.py", "static/%2e%2e/app.py", "examples/../README.md", "files/nothing"])
def test_only_the_pages_own_files_are_served(served, path):
    assert served.send("GET", path)[0] == 404


@pytest.mark.parametrize(
    ("path", "limit"),
    [
        ("files?name=a.toml&kind=ship", limits.SHIP_FILE_BYTES),
        ("files?name=a.stl&kind=hull", limits.MESH_BYTES),
        ("files?name=a.csv&kind=anything", limits.FILE_BYTES),
        ("tasks/predict.curve", limits.REQUEST_BYTES),
    ],
)
def test_what_is_too_long_is_refused_before_it_is_sent(served, path, limit):
    status, _, body = served.send("POST", path, headers={"Content-Length": str(limit.most + 1)})
    assert status == 413 and str(limit) in json.loads(body)["answer"]["error"]


def test_an_upload_that_states_no_length_is_capped_too(served):
    half = b"#" * (limits.SHIP_FILE_BYTES.most // 2)
    assert served.send("POST", "files?kind=ship", iter([half, half]))[0] == 200
    assert served.send("POST", "files?kind=ship", iter([half, half, b"#"]))[0] == 413


def test_the_file_that_is_least_used_is_let_go_and_then_asked_for():
    held = HeldFiles(most_bytes=10)
    first, second = (held.hold(MemoryFile(name, name.encode() * 4)) for name in "ab")
    held.named_in([first])
    held.hold(MemoryFile("c", b"cccc"))
    assert list(held.named_in({"log": [first]}).values()) == [b"aaaa"]
    with pytest.raises(InputError, match="b is no longer held"):
        held.named_in([second])


def test_an_upload_comes_back_only_as_a_download(served):
    _, headers, body = served.send("GET", f"files/{served.upload('a.html', b'<b>text</b>')['file']}")
    assert (body, headers["Content-Type"]) == (b"<b>text</b>", "application/octet-stream")
    assert headers["Content-Disposition"] == "attachment"


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        ({"ship": {"hull": {"geometry": str(EXAMPLES / "lines.stl"), "draught_m": "3.6"}}}, "was not given"),
        ({"ship": TUG | {"tank": {"resistance": str(EXAMPLES / "tested_resistance.csv")}}}, "was not given"),
        ({"ship": TUG, "models": [str(MODELS / "cr.onnx")]}, "must be a list of files that were sent"),
        (
            {"ship": TUG, "parents": [{"name": "p.toml", "pasted": f"[hull]\ngeometry = '{EXAMPLES}/lines.stl'"}]},
            "was not",
        ),
    ],
)
def test_a_path_is_never_followed(served, request_, words):
    assert words in served.perform("predict.curve", request_)["error"]


def test_nor_is_one_that_a_model_names(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    model = onnx.load(MODELS / "cr.onnx")
    next(each for each in model.metadata_props if each.key == CHECKSUM_KEY).value = UNSEALED
    assert powering.load_model(MemoryFile("own.onnx", sealed(model.SerializeToString()))).target == "cr"
    onnx.save(model, "other.onnx", save_as_external_data=True, location="weights")
    with pytest.raises(InputError, match="refers to another file"):
        powering.load_model(MemoryFile("other.onnx", sealed(Path("other.onnx").read_bytes())))


@pytest.mark.parametrize(("path", "body", "status"), [("os.system", b"{}", 404), ("predict.curve", b"[1", 400)])
def test_what_is_no_task_is_refused(served, path, body, status):
    assert served.send("POST", f"tasks/{path}", body)[0] == status


@pytest.mark.parametrize(
    ("text", "worded"),
    [
        ("To read one, give --sheet.", "To read one, give “Sheet of the workbook”."),
        ("Leave it out with --exclude 5.", "Leave it out with “Runs to leave out”: 5."),
        ("Use compare --save-calibration.", "Use compare --save-calibration."),
        ("MV --sheet and log--sheet.csv", "MV --sheet and log--sheet.csv"),
    ],
)
def test_a_flag_in_a_message_becomes_its_field_unless_it_is_the_users_own_text(text, worded):
    assert with_fields(text, ["MV --sheet"]) == worded


def descendants(pid):
    listing = subprocess.run(["ps", "-A", "-o", "pid=,ppid=,stat="], capture_output=True, text=True, check=True).stdout
    rows = [line.split() for line in listing.splitlines()]
    found = {str(pid)}
    for _ in range(3):
        found |= {child for child, parent, state in rows if parent in found and state[0] != "Z"}
    return {int(each) for each in found} - {pid}, {int(row[0]) for row in rows if row[2][0] != "Z"}


@pytest.mark.skipif(os.name != "posix", reason="lists processes with ps")
@pytest.mark.parametrize("killed", [False, True], ids=["stopped", "killed"])
def test_no_worker_outlives_the_server(killed):
    with Served() as own:
        own.start("form.describe", {})
        workers, _ = descendants(own.process.pid)
        if killed:
            own.process.kill()
    assert workers and (killed or own.process.returncode == 0)
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection((own.host, own.port))
    for _ in range(600):
        if not workers & descendants(0)[1]:
            return
        time.sleep(0.1)
    pytest.fail("a worker is still running")
