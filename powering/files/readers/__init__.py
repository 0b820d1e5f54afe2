"""What each kind of file means: ship files, run logs, model tests, hull lists, curves, models and calibrations."""
