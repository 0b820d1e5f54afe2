"""Where the shipped datasets and models are: inside an installed package, or beside a checkout's."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
_ROOT = _PACKAGE / "_shipped" if (_PACKAGE / "_shipped").is_dir() else _PACKAGE.parent

DATASETS = _ROOT / "datasets"
EXAMPLES = DATASETS / "examples"
MODELS = _ROOT / "models"
