"""Speed trials: from the run log to speed through the water, corrected power and the contract speed."""
