"""A server of the tests' own, started as a user starts it, and spoken to as the page does."""

import http.client
import json
import signal
import subprocess
import sys
from pathlib import Path
from urllib.parse import parse_qs, urlencode, urlsplit

COMMAND = [sys.executable, "-m", "powering", "serve", "--no-browser"]
ROOT = Path(__file__).parents[2]


class Served:
    def __init__(self, command=COMMAND, cwd=ROOT, port=0):
        self.process = subprocess.Popen([*command, "--port", str(port)], stdout=subprocess.PIPE, text=True, cwd=cwd)
        self.address = self.process.stdout.readline().strip()
        parts = urlsplit(self.address)
        self.host, self.port, self.token = parts.hostname, parts.port, parse_qs(parts.query)["token"][0]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.send_signal(signal.SIGINT)
        try:
            self.process.communicate(timeout=60)
        finally:
            self.process.kill()

    def send(self, method, path, body=None, headers=()):
        """The status, the headers and the body. `path` is below the token unless it begins with a slash."""
        connection = http.client.HTTPConnection(self.host, self.port, timeout=120)
        try:
            connection.request(method, path if path[0] == "/" else f"/{self.token}/{path}", body, dict(headers))
            response = connection.getresponse()
            return response.status, response.headers, response.read()
        finally:
            connection.close()

    def ask(self, method, path, body=None):
        return json.loads(self.send(method, path, body)[2])

    def upload(self, name, data, kind="other"):
        return self.ask("POST", f"files?{urlencode({'name': name, 'kind': kind})}", data)

    def start(self, task, request):
        return self.ask("POST", f"tasks/{task}", json.dumps(request))

    def perform(self, task, request):
        news = self.start(task, request)
        while "job" in news:
            news = self.ask("GET", f"jobs/{news['job']}")
        return news["answer"]
