"""Figures. Each command's module has `figures(result)`, which yields the main one first."""
