"""LTI 1.3, on pylti1p3: registered `platforms`, `launching`, and the `passback` of marks.

`protocol` is the only module that knows the library, and the only one that makes a request.
"""
