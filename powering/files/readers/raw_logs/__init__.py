"""A raw log, with a sample every second or so: NMEA 0183, GPX, or a table."""
