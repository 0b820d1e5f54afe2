"""Users' files, in and out. Import the module you need: this package loads nothing by itself."""
