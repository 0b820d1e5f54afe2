"""Corrections from the weather and water of the day to the ideal condition: one method a module, in SI units."""
