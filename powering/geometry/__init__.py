"""A hull's particulars, measured from triangles that need be neither closed nor wound one way."""
