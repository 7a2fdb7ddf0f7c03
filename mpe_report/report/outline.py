"""The numbers of a document's headings, tables and figures, counted as the templates reach them."""

from collections import Counter
from dataclasses import dataclass
from string import ascii_uppercase

_DEEPEST_NUMBERED = 3
_DEEPEST_LISTED = 2


@dataclass(frozen=True)
class Heading:
    """A heading, with its number and its anchor."""

    level: int
    number: str
    title: str
    anchor: str


class Outline:
    """The headings so far, and the counts of everything else that is numbered."""

    def __init__(self) -> None:
        self._headings: list[Heading] = []
        self._path: list[int] = []
        self._counts = Counter[str]()
        self._letter = ""

    def heading(self, level: int, title: str) -> Heading:
        """The next heading at a level, from 1."""
        padded = [*self._path, *[0] * level][:level]
        self._path = [*padded[:-1], padded[-1] + 1]
        parts = [self._letter or str(self._path[0]), *map(str, self._path[1:])]
        number = ".".join(parts) if level <= _DEEPEST_NUMBERED else ""
        self._headings.append(Heading(level, number, title, f"section-{self.count('section')}"))
        return self._headings[-1]

    def appendix(self, title: str) -> Heading:
        """The next top-level heading, which takes a letter."""
        self._letter = ascii_uppercase[self.count("appendix") - 1]
        return self.heading(1, title)

    def count(self, kind: str) -> int:
        """The next number of a table, a figure or the like."""
        self._counts[kind] += 1
        return self._counts[kind]

    @property
    def contents(self) -> list[Heading]:
        """The headings for the table of contents."""
        return [heading for heading in self._headings if heading.level <= _DEEPEST_LISTED]
