"""Sketches for the methods for indeterminate structures."""
