"""A variant and typed answers make marks and feedback.

`marking.mark_variant` marks one question, and `grading.grade_paper` one student against a release as amended.
`submissions.read_submissions` gathers answers from files, and `history` keeps them and says which count. From a
class's marks, `changes` lists what moved, `returning` fills in a gradebook, and `statistics`, `siblings` and
`likeness` find what the class report shows.
"""
