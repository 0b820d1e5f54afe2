"""From a raw log, with a sample every second or so, to one row a run."""
