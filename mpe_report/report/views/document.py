"""The document as a whole: its cover, its people, its references and its colours."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from mpe_report.assessment.whole import Assessment
from mpe_report.equations import Document
from mpe_report.errors import shorten
from mpe_report.profile.document import Report, Revision, Signatory
from mpe_report.profile.export import fingerprint, resolved_inputs
from mpe_report.profile.words import spell_date
from mpe_report.report.tables.model import Column, Table, table_of
from mpe_report.report.views.device import DeviceView, Facts, SubjectView

_TITLES = {
    "engineering": "RF Exposure Analysis",
    "summary": "RF Exposure Calculations",
    "letter": "RF Exposure Statement",
    "lab": "RF Exposure Evaluation Report",
}
_BLANK_LINES = {"lab": ("Prepared by", "Reviewed by", "Approved by"), "letter": ("",)}
_DARK_ENOUGH = 110


def _mixed(colour: str, target: int, share: float) -> str:
    return "#" + bytes(round(c + (target - c) * share) for c in bytes.fromhex(colour[1:])).hex()


def readable(colour: str) -> str:
    """A company's colour, darkened if text in it would be hard to read on white."""
    red, green, blue = bytes.fromhex(colour[1:])
    brightness = 0.3 * red + 0.59 * green + 0.11 * blue
    return _mixed(colour, 0, max(0.0, 1 - _DARK_ENOUGH / max(brightness, 1)))


@dataclass(frozen=True)
class DocumentView:
    """The report on a device or a family."""

    result: Assessment
    date: datetime.date

    @property
    def report(self) -> Report:
        """The profile's `report` section."""
        return self.result.profile.report

    @property
    def title(self) -> str:
        """The stated title, or the style's."""
        return self.report.title or _TITLES[self.report.style]

    @property
    def author(self) -> str:
        """For the PDF's metadata: the first that is stated of issuer, author, maker and device."""
        device = self.result.profile.device
        return self.report.issuer.name or self.report.author or device.manufacturer or device.name

    @property
    def is_family(self) -> bool:
        """Whether the document has chapters."""
        return bool(self.result.chapters)

    @cached_property
    def devices(self) -> list[DeviceView]:
        """The one device, or the chapters."""
        return [
            DeviceView(device, f"device-{number}", 1 + self.is_family, self.colours["ink"])
            for number, device in enumerate(self.result.devices(), start=1)
        ]

    @property
    def subject(self) -> SubjectView:
        """The device or the family."""
        return SubjectView(self.result, "family") if self.is_family else self.devices[0]

    @property
    def colours(self) -> dict[str, str]:
        """The company's colour, a shade of it for text, and a tint for backgrounds."""
        colour = self.report.issuer.colour
        return {
            "accent": colour,
            "ink": readable(colour),
            "tint": _mixed(readable(colour), 255, 0.92),
        }

    @property
    def facts(self) -> Facts:
        """The number, revision and date."""
        revision = self.report.revisions[-1].revision if self.report.revisions else ""
        facts = [
            ("Document", self.report.number),
            ("Revision", revision),
            ("Date", spell_date(self.date)),
        ]
        return [(label, value) for label, value in facts if value]

    @property
    def parties(self) -> Facts:
        """The author and the addressee."""
        parties = [("Author", self.report.author), ("Prepared for", self.report.addressee)]
        return [(label, value) for label, value in parties if value]

    @property
    def cover_facts(self) -> Facts:
        """What the cover lists under the device's name."""
        rules = ("Rules", self.subject.rule_titles)
        return [*self.subject.identity[1:], rules, *self.facts, *self.parties]

    @property
    def crowded_cover(self) -> bool:
        """Whether the cover needs closer spacing to stay on one page."""
        texts = [self.title, self.report.issuer.address, self.report.notes.notice]
        texts += [self.subject.profile.device.name, *(value for _, value in self.cover_facts)]
        return sum(1 + len(line) // 45 for text in texts for line in text.splitlines()) > 13

    @property
    def lab_parties(self) -> Facts:
        """Those, with the manufacturer and the issuer."""
        issuer, maker = self.report.issuer, self.result.profile.device.manufacturer
        parties = [
            ("Manufacturer", maker),
            ("Issued by", f"{issuer.name}\n{issuer.address}".strip()),
        ]
        return [(label, value) for label, value in parties if value] + self.parties

    @property
    def footer(self) -> str:
        """The foot of each page."""
        parts = (
            f"Revision {value}" if label == "Revision" else value for label, value in self.facts
        )
        return shorten(" · ".join((self.title, *parts)), 170)

    def header(self, subject: SubjectView) -> tuple[str, str]:
        """The head of each page: the name, and the identifiers that a reviewer looks for."""
        named = [f"{label} {shorten(value, 40)}" for label, value in subject.identifiers[:3]]
        return shorten(subject.profile.device.name, 80), " · ".join(named) or self.report.number

    @property
    def revisions(self) -> Table:
        """The revision history; if the profile has none, this issue alone."""
        only = Revision.model_construct(revision="", date=self.date, description="This issue.")
        columns: list[Column[Revision]] = [
            Column("Revision", lambda r: r.revision, width=0.7, text=True),
            Column("Date", lambda r: spell_date(r.date) if r.date else "", width=1.3, text=True),
            Column("Description", lambda r: r.description, width=3.4, text=True),
            Column("Author", lambda r: r.author, width=1.3, text=True, optional=True),
        ]
        return table_of("", columns, self.report.revisions or [only])

    @property
    def signatories(self) -> list[Signatory]:
        """Who signs; or blank lines, as many as the style has."""
        roles = _BLANK_LINES.get(self.report.style, ("Prepared by", "Approved by"))
        return list(self.report.signatories) or [
            Signatory.model_construct(role=role) for role in roles
        ]

    @property
    def short_back_matter(self) -> bool:
        """Whether the appendices are kept on one page, so that the last is not nearly empty."""
        return sum(len(device.papers) for device in self.devices) <= 3

    def references(self, cited: Iterable[Document]) -> list[str]:
        """The rules applied, then every other document that an equation cites."""
        evaluations = self.result.all_evaluations()
        applied = [document for each in evaluations for document in each.rules.documents]
        return [document.reference for document in dict.fromkeys([*applied, *cited])]

    @property
    def fingerprint(self) -> str:
        """The SHA-256 of the resolved inputs."""
        return fingerprint(resolved_inputs(self.result.profile))
