"""Where a formula or a decision comes from."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Document:
    """A publication: the short name used in citations, and its entry in the references."""

    name: str
    reference: str
    publisher: str = ""
    """Set for an engineering method that one authority publishes and all rule sets use."""

    def cite(self, clause: str = "") -> "Citation":
        """A citation of one clause, or of the whole document."""
        return Citation(self, clause)


@dataclass(frozen=True)
class Citation:
    """A clause of a document."""

    document: Document
    clause: str

    def __str__(self) -> str:
        joint = ", " if self.clause[:1].isalpha() else ""
        return self.document.name + joint + self.clause
