"""A template and a seed make a variant; an assignment and a class list make a release.

`template.load_template` reads one, `making.Maker` draws `variant.Variant`s from it, `checking.check_template` sweeps
it, and `issuing.issue` freezes a class's variants into a `release.Release`.
"""
