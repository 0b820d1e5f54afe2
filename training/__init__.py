"""The scripts that rebuild the computed datasets, the shipped models and their pages: `python -m training`."""

RECIPE = 1
"""That of the shipped models and the computed examples. They are released, and must go on giving their numbers."""
