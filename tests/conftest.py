import os
from functools import partial
from importlib import import_module
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# Tests that run side by side already fill the cores.
if "PYTEST_XDIST_WORKER" in os.environ:
    os.environ.setdefault("LOKY_MAX_CPU_COUNT", "1")


@pytest.fixture(scope="session")
def outside():
    """Data that the project may not hold, kept beside the checkout by those who have it."""
    folder = Path(__file__).parents[2] / "shared" / "data" / "outside"
    if not folder.is_dir():
        pytest.skip("needs third-party data that is not distributed with the project")
    return folder


@pytest.fixture
def short_training(monkeypatch):
    """Each perceptron's fit stops early: for tests of what is done with a network, and not of how well it learns."""
    api = import_module("powering.api.train")
    monkeypatch.setattr(api, "TrainingOptions", partial(api.TrainingOptions, steps=15))
