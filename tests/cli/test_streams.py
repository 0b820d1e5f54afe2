import io
import sys

from powering.cli import streams


class Terminal(io.StringIO):
    def isatty(self):
        return True


def work():
    with streams.progress_bar("Working") as progress:
        progress(1, 4)
        progress(4, 4)


def test_progress_shows_on_a_terminal(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    work()
    assert "Working" in terminal.getvalue()
    assert capsys.readouterr().out == ""


def test_progress_stays_out_of_a_log(capsys):
    work()
    assert capsys.readouterr() == ("", "")


def test_warning_is_wrapped_for_a_terminal(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    streams.warn(["word " * 50])
    lines = terminal.getvalue().splitlines()
    assert len(lines) > 1
    assert max(map(len, lines)) <= 80
