"""Separating the current from the speed through the water: one method a module, each on a batch of trials."""
