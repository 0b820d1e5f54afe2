"""Runs a page's examples in a copy of the examples folder, and holds the output that it shows against the real one.

`sh` and `python` blocks are run. A `text` block that follows one, with at most a paragraph between, is its output:
standard output and then standard error, of each command in turn. A line of `...` stands for lines left out.
A comment before a block says more of it:

    <!-- file: boat.toml -->       the block is written to that file
    <!-- add to: boat.toml -->     or added to its end
    <!-- new end: boat.toml -->    or replaces its end, from the line with which the block begins
    <!-- more output -->           this `text` block too is output of the last example, however far back that is
    <!-- tolerance: 5 % -->        numbers may be off by this share, not only by one unit of their last digit
    <!-- tolerance: 3 units -->    or by so many units; `5 %, 3 units` allows the wider of the two
"""

import contextlib
import io
import os
import re
import shlex
import shutil
from pathlib import Path

from click.testing import CliRunner

from powering.cli import main
from powering.core.shipped import EXAMPLES
from tests.docs.excerpts import Tolerance, mismatch

FENCED = re.compile(r"(.*?)^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
COMMENT = re.compile(r"<!--\s*(.*?)\s*-->", re.DOTALL)


def _run_commands(code):
    printed = ""
    for line in code.replace("\\\n", " ").splitlines():
        program, *arguments = shlex.split(line, comments=True) or [None]
        if program == "cd":
            os.chdir(*arguments)
        elif program is not None:
            assert program == "powering", line
            result = CliRunner().invoke(main, arguments, catch_exceptions=False)
            assert result.exit_code == 0, f"{line}\n{result.stderr}"
            printed += result.stdout + result.stderr
    return printed


def _run_python(code, names):
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.redirect_stderr(io.StringIO()) as errors:
        exec(compile(code, "the page's example", "exec"), names)
    return output.getvalue() + errors.getvalue()


def _at_most_a_paragraph(prose):
    return not re.search(r"\n\s*\n|^#", COMMENT.sub("", prose).strip(), re.MULTILINE)


def _tolerance(stated):
    sizes = {unit: float(size) for size, unit in re.findall(r"([\d.]+) *(%|units)", stated)}
    return Tolerance(units=sizes.get("units", 1), share=sizes.get("%", 0) / 100)


def run(text, folder):
    """Run the page's examples in `folder`, and say where the page shows output that they do not give."""
    shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)
    faults, names, printed, after_example = [], {}, "", False
    with contextlib.chdir(folder):
        for prose, language, block in FENCED.findall(text):
            notes = dict(comment.partition(": ")[::2] for comment in COMMENT.findall(prose))
            if "file" in notes:
                Path(notes["file"]).write_text(block, encoding="utf-8")
            elif "add to" in notes:
                path = Path(notes["add to"])
                path.write_text(path.read_text(encoding="utf-8") + block, encoding="utf-8")
            elif "new end" in notes:
                path = Path(notes["new end"])
                old = path.read_text(encoding="utf-8")
                path.write_text(old[: old.index(block.splitlines()[0])] + block, encoding="utf-8")
            elif language == "sh":
                printed = _run_commands(block)
            elif language == "python":
                printed = _run_python(block, names)
            elif language == "text" and ("more output" in notes or (after_example and _at_most_a_paragraph(prose))):
                passage = mismatch(block, printed, _tolerance(notes.get("tolerance", "")))
                if passage is not None:
                    faults.append(
                        f"The page shows:\n\n{passage}\n\n"
                        f"A line of ... must stand wherever output is left out. The real output is:\n\n{printed}"
                    )
            after_example = language in ("sh", "python")
    return faults
