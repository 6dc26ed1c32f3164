"""A variant and typed answers make marks and feedback.

`marking.mark_variant` marks one question, `submissions.read_submissions` gathers a class's answers from files, and
`grading.grade_paper` marks one student against a frozen release.
"""
