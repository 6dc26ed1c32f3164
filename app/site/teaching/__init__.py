"""The instructor's pages, under /instructor. `access` guards them all.

They keep no marks of their own: they read and amend the release with the command line's functions.
"""
