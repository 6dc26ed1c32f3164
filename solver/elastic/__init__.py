"""Queries about how a structure deforms. `deflection_queries` gathers them.

`cases` holds what they share with the hand methods, and never imports the kernel.
"""
