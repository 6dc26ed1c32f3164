"""Figures of sections, stepped bars, pressure vessels and columns, and of the working for them."""
