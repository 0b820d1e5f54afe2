"""The checks of sense that stand between a trial's analysis and its verdict. `examine` runs them all."""
