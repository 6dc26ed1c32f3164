"""A class of students who each make one mistake, with statics of their own.

Nothing here uses Kingpost's solver, its hand methods or its lists of mistakes: only the model, what each part asks,
and the marks that come back. `structure` reads the model, `equations` writes equilibrium, `slips` holds the mistakes,
`student` works a paper, `papers` sets one, and `tally` counts the marks.
"""
