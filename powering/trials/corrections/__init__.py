"""From the power and rpm of the day to those of the ideal condition: one method a module, in SI units."""
