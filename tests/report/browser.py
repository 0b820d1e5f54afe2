"""Headless Chromium, driven by the DevTools protocol over its debugging pipe."""

import base64
import json
import os
import select
import shutil
import subprocess
from dataclasses import dataclass

SCREEN_PX = 1280
A4_TEXT_PX = 680  # 180 mm
_PATIENCE_S = 120
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--remote-debugging-pipe",
)


def find_chromium():
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@dataclass
class Visit:
    console_errors: list
    requests: list
    broken_images: int
    overflow_px: int
    printed_overflow_px: int

    def faults(self):
        return {name: value for name, value in vars(self).items() if value}


class Browser:
    def __init__(self, profile):
        flags = [*_FLAGS, f"--user-data-dir={profile}", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
        # Chromium reads commands on descriptor 3 and answers on 4.
        plumbing = 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1'
        self._process = subprocess.Popen(
            ["sh", "-c", plumbing, "sh", find_chromium(), *flags],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
        )
        self._unread, self._count, self._events, self._session = b"", 0, [], {}
        target = self._call("Target.createTarget", url="about:blank")["targetId"]
        self._session = self._call("Target.attachToTarget", targetId=target, flatten=True)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self._call(f"{domain}.enable")

    def close(self):
        """Chromium leaves when its pipe closes."""
        self._process.stdin.close()
        try:
            self._process.wait(20)
        finally:
            self._process.kill()
            self._process.stdout.close()

    def visit(self, path):
        self._events.clear()
        self._call("Page.navigate", url=path.as_uri())
        while not self._seen("Page.loadEventFired"):
            self._events.append(self._receive())
        printed, shown = self._overflow("print", A4_TEXT_PX), self._overflow("screen", SCREEN_PX)
        broken = self.evaluate("[...document.images].filter(image => !image.naturalWidth).length")
        errors = [each["entry"]["text"] for each in self._seen("Log.entryAdded") if each["entry"]["level"] == "error"]
        errors += [each["exceptionDetails"]["text"] for each in self._seen("Runtime.exceptionThrown")]
        errors += [str(each["args"]) for each in self._seen("Runtime.consoleAPICalled") if each["type"] == "error"]
        urls = [each["request"]["url"] for each in self._seen("Network.requestWillBeSent")]
        requests = [url for url in urls if url != path.as_uri() and not url.startswith("data:")]
        return Visit(errors, requests, broken, shown, printed)

    def evaluate(self, expression):
        return self._call("Runtime.evaluate", expression=expression, returnByValue=True)["result"]["value"]

    def pdf(self):
        self._call("Emulation.setEmulatedMedia", media="")
        return base64.b64decode(self._call("Page.printToPDF", preferCSSPageSize=True)["data"])

    def _overflow(self, media, width):
        self._call("Emulation.setEmulatedMedia", media=media)
        self._call("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False)
        return self.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")

    def _seen(self, method):
        return [event["params"] for event in self._events if event.get("method") == method]

    def _call(self, method, **params):
        self._count += 1
        command = {"id": self._count, "method": method, "params": params, **self._session}
        self._process.stdin.write(json.dumps(command).encode() + b"\0")
        while (message := self._receive()).get("id") != self._count:
            self._events.append(message)
        assert "error" not in message, message
        return message["result"]

    def _receive(self):
        while b"\0" not in self._unread:
            assert select.select([self._process.stdout], [], [], _PATIENCE_S)[0], "Chromium does not answer"
            data = self._process.stdout.read(1 << 20)
            assert data, "Chromium has quit"
            self._unread += data
        message, self._unread = self._unread.split(b"\0", 1)
        return json.loads(message)
