"""Readers that mark an export as its quiz system does, from the exported file alone."""
