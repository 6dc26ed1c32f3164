"""What the methods for indeterminate structures and their queries share, and the queries themselves.

`spans`, `skeleton`, `storeys` and `releases` are geometry, which a hand method may use. Each `*_queries` module
reaches a method's own steps another way: by giving the kernel a changed model.
"""
