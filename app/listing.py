"""The templates in the bank."""

from typing import Any

from ..notation.documents import read_document
from ..question_bank import bank_files


def list_templates() -> list[dict[str, Any]]:
    """The id, title and level of each template in the bank."""
    documents = {name: read_document(path).mapping() for name, path in bank_files().items()}
    return [{"id": name, "title": d["title"].text(), "level": d["level"].whole(1, 3)} for name, d in documents.items()]
