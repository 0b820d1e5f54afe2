"""What every layer needs: units, water, ranges, checks and numerics. Import the module you need."""
