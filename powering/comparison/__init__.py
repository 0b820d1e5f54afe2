"""Prediction against trial: the factors between them, and their cause."""
