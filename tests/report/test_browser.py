"""Each check that the pages must pass can fail."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest


def visit(faults_of, tmp_path, body):
    page = tmp_path / "page.html"
    page.write_text(f"<!DOCTYPE html><title>Test</title>{body}")
    return faults_of(page)


@pytest.mark.parametrize(
    ("body", "faults"),
    [
        ("<p>Sound</p>", set()),
        ("<script>console.error('said')</script>", {"console_errors"}),
        ("<script>undefinedName()</script>", {"console_errors"}),
        ("<link rel=stylesheet href=missing.css>", {"console_errors", "requests"}),
        ("<img src='data:image/svg+xml,<svg'>", {"broken_images"}),
        ("<p style='width: 1300px'>Wide</p>", {"overflow_px", "printed_overflow_px"}),
        ("<p style='width: 200mm'>Wider than A4's text</p>", {"printed_overflow_px"}),
    ],
)
def test_fault_is_seen(faults_of, tmp_path, body, faults):
    assert set(visit(faults_of, tmp_path, body)) == faults


def test_request_that_succeeds_is_seen(faults_of, tmp_path):
    class Stylesheet(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/css")
            self.end_headers()

    with ThreadingHTTPServer(("127.0.0.1", 0), Stylesheet) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/style.css"
        faults = visit(faults_of, tmp_path, f"<link rel=stylesheet href={url}>")
        server.shutdown()
    assert faults["requests"] == [url]
