"""The working of a mode's output, which every evaluation shares."""

from dataclasses import dataclass

from mpe_report.calc.source import Source
from mpe_report.equations import Given
from mpe_report.report import numbers
from mpe_report.report.tables.inputs import stated_power, terms_table, terms_under
from mpe_report.report.tables.model import Table
from mpe_report.report.working import Entry


@dataclass(frozen=True)
class SourceView:
    """How a mode's output is worked out, whatever the rules."""

    source: Source

    @property
    def output(self) -> list[Entry]:
        """From the stated figures to the EIRP."""
        output, mode = self.source.output, self.source.mode
        several_chains = output.gain_dbi if len(mode.gain) > 1 else None
        return [*([output.power] if mode.power else []), output.gain, several_chains, output.eirp]

    @property
    def output_with_dbm(self) -> list[Entry]:
        """The same, and the EIRP in dBm."""
        return [*self.output, self.source.output.eirp_dbm]

    @property
    def setting(self) -> str:
        """The stated power and gain, as a phrase."""
        mode = self.source.mode
        tolerance = f" + {numbers.stated(mode.tune_up)}" if mode.tune_up else ""
        gains = f" with {numbers.stated(mode.gain[0])}" if len(mode.gain) == 1 else ""
        return f"{stated_power(self.source)}{tolerance}{gains}"

    @property
    def givens(self) -> Table:
        """The inputs of the working."""
        source = self.source
        terms = terms_under(source.output.eirp, source.output.gain, source.distance)
        return terms_table(f"Givens, {source.label}", [t for t in terms if isinstance(t, Given)])
