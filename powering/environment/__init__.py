"""Wind, waves, water and depth, for predictions and trials alike: one published method a module, in SI units."""
