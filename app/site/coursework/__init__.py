"""Releases served for marks: their `terms`, who may come in (`passes`), and the students' pages (`answering`).

Answers are safe once they are in the database (`store`). `filing` copies them into the release, where the command line
and the instructor's pages both read them.
"""
