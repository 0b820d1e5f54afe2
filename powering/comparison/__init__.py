"""Prediction against trial, and calibration.

Nothing is imported here: applying a calibration must not load the trial analysis.
"""
