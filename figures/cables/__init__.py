"""Cables, their towers, and suspension bridges."""
