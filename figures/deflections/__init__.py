"""The figures of the methods for deflections. Each function is the `drawer` of a sketch."""
