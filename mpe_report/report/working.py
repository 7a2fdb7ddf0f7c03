"""Numbered equations. Each derivation is printed once, and later uses refer back to it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from markupsafe import Markup

from mpe_report.calc.source import Source
from mpe_report.equations import Check, Citation, Document, Given, Literal, Named, Step, Term
from mpe_report.report import notation, numbers
from mpe_report.report.phrases import lower_first
from mpe_report.report.substitution import leaves

Entry = Named | Check | None


@dataclass(frozen=True)
class Line:
    """One equation: a label, a left side, what follows it, and a number."""

    number: int
    title: str
    source: str
    left: Markup
    parts: list[Markup]
    outcome: str = ""


@dataclass
class Working:
    """Equations, with the results that they take over and the inputs that they introduce."""

    lines: list[Line] = field(default_factory=list)
    carried: list[tuple[Markup, int]] = field(default_factory=list)
    legend: list[tuple[Markup, str]] = field(default_factory=list)


class Equations:
    """The equations of one document, in order. With `linked`, each symbol leads to its origin."""

    def __init__(
        self,
        anchors: dict[Source, tuple[str, str]],
        linked: bool,
        citable: Callable[[Document], bool],
    ) -> None:
        self.cited: dict[Document, None] = {}
        self._anchors, self._linked, self._citable = anchors, linked, citable
        self._numbers: dict[tuple[object, Step | Check], int] = {}
        self._explained: set[tuple[str, str]] = set()
        self._count = 0

    def work(self, owner: object, entries: Iterable[Entry], shares_anchor: str = "") -> Working:
        """Sets out the entries of a mode or group, after any steps of theirs not yet printed."""
        block = _Block(self, owner, shares_anchor)
        for entry in entries:
            if isinstance(entry, Step) and (number := self._numbers.get((owner, entry))):
                block.carry(entry, number)
            elif isinstance(entry, Step | Check):
                block.add(entry)
        return block.working

    def state(self, relations: Iterable[tuple[Term, Term, str, Citation | None]]) -> Working:
        """General relations, in symbols alone."""
        working = Working()
        for left, right, title, cite in relations:
            sides = notation.symbolic(left), ["= " + notation.symbolic(right)]
            working.lines.append(Line(self.next_number(), title, self.cite(cite), *sides))
        return working

    def cite(self, citation: Citation | None) -> str:
        """A citation's text. Its document joins the references."""
        if not citation or not self._citable(citation.document):
            return ""
        self.cited[citation.document] = None
        return str(citation)

    def next_number(self, key: tuple[object, Step | Check] | None = None) -> int:
        """Counts an equation."""
        self._count += 1
        if key:
            self._numbers[key] = self._count
        return self._count

    def is_pending(self, owner: object, entry: Entry) -> bool:
        """Whether the entry is a step that has yet to be printed."""
        return isinstance(entry, Step) and (owner, entry) not in self._numbers

    def explain(self, terms: Iterable[Named]) -> str:
        """Notes that a table has explained these symbols. It prints nothing."""
        self._explained.update((term.symbol, term.title) for term in terms)
        return ""

    def is_new(self, given: Given) -> bool:
        """Whether an input's symbol has yet to be explained. It is new only once."""
        key = (given.symbol, given.title)
        new = key not in self._explained and given.origin != "group"
        self._explained.add(key)
        return new

    def name(self, owner: object, term: Named, shares_anchor: str) -> Markup:
        """A symbol, which in the draft links to its step or its input."""
        symbol = notation.symbol(term.symbol)
        if not self._linked:
            return symbol
        if isinstance(term, Step):
            target = f"eq-{self._numbers[owner, term]}"
        elif isinstance(owner, Source) and term.origin != "group":
            row, conditions = self._anchors[owner]
            target = conditions if term.origin else row
        else:
            target = shares_anchor
        hint = f"{term.title}: {numbers.quantity(term)}"
        return Markup('<a href="#{}" title="{}">{}</a>').format(target, hint, symbol)


class _Block:
    """One run of equations while it is being put together."""

    def __init__(self, equations: Equations, owner: object, shares_anchor: str) -> None:
        self.equations, self.owner, self.shares_anchor = equations, owner, shares_anchor
        self.working = Working()

    def _name(self, term: Named) -> Markup:
        return self.equations.name(self.owner, term, self.shares_anchor)

    def carry(self, step: Step, number: int) -> None:
        if all(line.number != number for line in self.working.lines):
            value = Markup("{} = {}").format(self._name(step), numbers.quantity(step))
            self.working.carried.append((value, number))

    def add(self, entry: Step | Check) -> None:
        sides = (entry.left, entry.right) if isinstance(entry, Check) else (entry.expression,)
        used = [leaf for side in sides for leaf in leaves(side)]
        for term, _ in used:
            if isinstance(term, Step) and self.equations.is_pending(self.owner, term):
                self.add(term)
            elif isinstance(term, Given) and self.equations.is_new(term):
                self.working.legend.append((notation.symbol(term.symbol), lower_first(term.title)))
        source = "; ".join(
            filter(None, (self.equations.cite(entry.cite), ", ".join(_unit_notes(used))))
        )
        if isinstance(entry, Check):
            left, parts, outcome = self._name(entry.left), self._compared(entry), "not met"
            outcome = "met" if entry.met else outcome
        else:
            left, outcome = notation.symbol(entry.symbol), ""
            parts = ["= " + form for form in notation.forms(entry, self._name)]
        number = self.equations.next_number((self.owner, entry))
        self.working.lines.append(Line(number, entry.title, source, left, parts, outcome))

    def _compared(self, check: Check) -> list[Markup]:
        value, limit = (numbers.with_unit(side, check.right.unit) for side in numbers.sides(check))
        named = "" if isinstance(check.right, Literal) else self._name(check.right) + " = "
        return [
            Markup("= {}").format(value),
            Markup("{} {}{}").format(numbers.relation(check), named, limit),
        ]


def _unit_notes(used: list[tuple[Named, str | None]]) -> Iterator[str]:
    """The units of the bare numbers in an empirical formula, such as "f in MHz"."""
    bare = (
        f"{term.symbol.partition('_')[0]} in {unit}"
        for term, unit in used
        if unit and unit[:2] != "dB"
    )
    return iter(dict.fromkeys(note.replace(" ", numbers.NBSP) for note in bare))
