"""The layers of docs/architecture.md, what is loaded when, and the public names."""

import ast
import doctest
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import powering
from powering.cli import COMMANDS
from powering.core.shipped import EXAMPLES

PACKAGE = Path(powering.__file__).parent
LAYERS = (
    {"__main__", "__init__"},
    {"cli"},
    {"api"},
    {"files", "report"},
    {"comparison", "sweeping"},
    {"trials", "learning"},
    {"prediction"},
    {"networks"},
    {"environment", "propulsion"},
    {"resistance"},
    {"ship"},
    {"core", "errors"},
)
DEPTH = {name: depth for depth, names in enumerate(LAYERS) for name in names}
SOURCES = {path.relative_to(PACKAGE).with_suffix("").parts: path for path in PACKAGE.rglob("*.py")}


def imports(path):
    """Those inside functions too."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_no_import_points_upward():
    upward = [
        (parts, name)
        for parts, path in SOURCES.items()
        for name in imports(path)
        if name[0] == "powering" and DEPTH.get(name[1], 0) < DEPTH[parts[0]]
    ]
    assert not upward


def test_only_learning_imports_the_training_libraries():
    libraries = {"sklearn", "statsmodels", "onnx", "skl2onnx"}
    assert {parts[0] for parts, path in SOURCES.items() for name in imports(path) if name[0] in libraries} == {
        "learning"
    }


def loaded_after(*commands):
    script = (
        "import sys; from powering.cli import main\n"
        f"for arguments in {commands!r}: main(arguments, standalone_mode=False)\n"
        "print(*sys.modules)"
    )
    output = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True, cwd=PACKAGE.parent).stdout
    return set(output.splitlines()[-1].decode().split())


def test_help_loads_no_numerical_library():
    loaded = loaded_after(["--help"], *([command, "--help"] for command in COMMANDS))
    assert "powering.cli.train" in loaded
    assert not loaded & {"numpy", "pandas", "scipy", "matplotlib", "onnxruntime"}


def test_a_prediction_loads_only_what_it_needs():
    loaded = loaded_after(
        ["predict", str(EXAMPLES / "trawler.toml"), "--resistance", "network", "--efficiency", "network"]
    )
    assert "onnxruntime" in loaded
    assert not loaded & {"scipy", "sklearn", "statsmodels", "onnx", "matplotlib", "openpyxl", "jinja2"}


@pytest.mark.parametrize("module", ["powering", "powering.resistance", "powering.propulsion"])
def test_every_public_name_exists_and_is_explained(module):
    public = import_module(module)
    assert not [name for name in public.__all__ if not getattr(public, name).__doc__]


def test_the_examples_in_docstrings():
    with_examples = [parts for parts, path in SOURCES.items() if ">>> " in path.read_text(encoding="utf-8")]
    outcomes = [doctest.testmod(import_module(".".join(["powering", *parts]))) for parts in with_examples]
    assert sum(outcome.attempted for outcome in outcomes) > 0
    assert sum(outcome.failed for outcome in outcomes) == 0
