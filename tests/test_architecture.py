"""The layers of docs/architecture.md, what is loaded when, and the public names."""

import ast
import doctest
import inspect
import shutil
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib import import_module
from pathlib import Path

import pytest

import powering
from powering.cli import COMMANDS
from powering.core.shipped import EXAMPLES

PACKAGE = Path(powering.__file__).parent
LAYERS = (
    {"__main__", "__init__"},
    {"cli", "web"},
    {"api"},
    {"files", "report"},
    {"comparison", "sweeping", "operation"},
    {"trials", "learning", "matching"},
    {"prediction"},
    {"networks", "tank"},
    {"environment", "propulsion", "machinery"},
    {"resistance"},
    {"ship", "geometry"},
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


def modules_imported(path):
    """The package's own, as keys of `SOURCES`."""
    for name in imports(path):
        parts = tuple(name[1:])
        found = [
            each for each in (parts, parts[:-1], (*parts, "__init__"), (*parts[:-1], "__init__")) if each in SOURCES
        ]
        if name[0] == "powering" and found:
            yield found[0]


@pytest.mark.parametrize("depth", [1, None], ids=["folders", "modules"])
def test_no_imports_go_round_in_a_circle(depth):
    needs = {}
    for parts, path in SOURCES.items():
        needs.setdefault(parts[:depth], set()).update(
            {each[:depth] for each in modules_imported(path)} - {parts[:depth]}
        )
    assert len(list(TopologicalSorter(needs).static_order())) == len(needs)


def test_what_reads_any_table_knows_no_kind_of_file():
    tables = [path for parts, path in SOURCES.items() if parts[:2] == ("files", "tables")]
    used = {parts for path in tables for parts in modules_imported(path)}
    assert {parts[0] for parts in used} == {"core", "errors", "files"}
    assert not [parts for parts in used if parts[:2] == ("files", "readers")]


def test_the_docs_name_every_folder():
    page = (Path(__file__).parents[1] / "docs" / "architecture.md").read_text(encoding="utf-8")
    assert not {parts[0] for parts in SOURCES if len(parts) > 1 and f"`{parts[0]}/`" not in page}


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
    assert not loaded & {"trimesh", "powering.geometry"}


def test_a_trial_loads_only_what_it_needs():
    loaded = loaded_after(["trial", str(EXAMPLES / "tanker_trial.csv"), "--ship", str(EXAMPLES / "tanker.toml")])
    assert "powering.environment.snnm" in loaded
    assert not loaded & {"scipy", "sklearn", "onnxruntime", "matplotlib", "openpyxl", "jinja2"}


@pytest.mark.parametrize("module", ["powering", "powering.resistance", "powering.propulsion"])
def test_every_public_name_is_explained_and_every_function_has_an_example(module):
    public = {name: getattr(import_module(module), name) for name in import_module(module).__all__}
    assert not [name for name, each in public.items() if not each.__doc__]
    assert not [name for name, each in public.items() if inspect.isfunction(each) and ">>> " not in each.__doc__]
    assert {name for name, each in public.items() if inspect.ismodule(each)} <= {"propulsion", "resistance"}


def test_the_examples_in_docstrings(tmp_path, monkeypatch):
    """They run where `powering examples` has put its files."""
    monkeypatch.chdir(shutil.copytree(EXAMPLES, tmp_path / "examples"))
    with_examples = [parts for parts, path in SOURCES.items() if ">>> " in path.read_text(encoding="utf-8")]
    outcomes = [doctest.testmod(import_module(".".join(["powering", *parts]))) for parts in with_examples]
    assert sum(outcome.attempted for outcome in outcomes) > 0
    assert sum(outcome.failed for outcome in outcomes) == 0
