"""The recipes that rebuild the computed datasets, the shipped models and their pages: `python -m training`."""
