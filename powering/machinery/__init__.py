"""What an engine can give."""
