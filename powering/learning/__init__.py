"""Learning from model tests: networks, the Digernes refit, and the scoring of every method."""
