"""LTI 1.3, on pylti1p3: registered `platforms`, `launching`, each of their `courses`, and the `passback` of marks.

Only `protocol` and `grade_service` know the library, and every request goes through `client`.
"""
