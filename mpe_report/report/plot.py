"""The log-log plot of power density against distance, as SVG with searchable text.

Lines differ by their dashes and marks, so the plot is legible in greyscale.
"""

import io
import logging
import math
import re
import warnings
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from mpe_report.report import fonts, numbers

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_INK, _GRID, _SHADE = "#1d232b", "#d9dde2", "#e9ebee"
_Dashes = tuple[tuple[int, tuple[float, ...]], ...]
_CURVE_DASHES: _Dashes = ((0, ()), (0, (7, 1.5)))
_LIMIT_DASHES: _Dashes = ((0, (4, 2)), (0, (6, 1.5, 1, 1.5)))
_MARKS = ("o", "s")
_MOST_LABELLED_DECADES = 8


@dataclass(frozen=True)
class Curve:
    """A density that falls as 1/R², given by its value at 1 cm."""

    label: str
    at_one_cm: float
    continuous: bool = False


@dataclass(frozen=True)
class LimitLine:
    """A limit, and the distance at which its curve meets it."""

    label: str
    density: float
    distance_label: str
    distance_cm: float


@dataclass(frozen=True)
class Plot:
    """All that a plot shows. None of its text comes from the profile."""

    unit: str
    curves: tuple[Curve, ...]
    limits: tuple[LimitLine, ...]
    declared_label: str
    declared_cm: tuple[float, ...]
    near_field_label: str
    near_field_cm: float
    colour: str


def _decades(values: list[float], room: float) -> range:
    low, high = math.log10(min(values) / room), math.log10(max(values) * room)
    return range(math.floor(low + 1e-9), math.ceil(high - 1e-9) + 1)


def _ranges(plot: Plot) -> tuple[range, range]:
    """The decades of each axis: 1 cm to 10 m, or more if a marked distance needs it."""
    marked = [*plot.declared_cm, *(limit.distance_cm for limit in plot.limits)]
    across = _decades([1.2, 800, *marked], 1.2)
    nearest, farthest = 10.0 ** across[0], 10.0 ** across[-1]
    heights = [limit.density for limit in plot.limits]
    heights += [c.at_one_cm / d**2 for c in plot.curves for d in (*plot.declared_cm, farthest / 8)]
    heights += [curve.at_one_cm / (3 * nearest) ** 2 for curve in plot.curves]
    return across, _decades(heights, 1.5)


def _decade_label(exponent: int) -> str:
    return (
        numbers.figure(10.0**exponent) if -6 <= exponent <= 5 else f"1e{exponent}".replace("-", "−")
    )


def _frame(axes: "Axes", across: range, up: range, unit: str) -> None:
    """Axes in decades. Plain linear axes of logarithms draw several times faster than log axes."""
    axes.set(xlim=(across[0], across[-1]), ylim=(up[0], up[-1]))
    for axis, decades in ((axes.xaxis, across), (axes.yaxis, up)):
        ticks = decades[:: math.ceil(len(decades) / _MOST_LABELLED_DECADES)]
        axis.set_ticks(ticks, [_decade_label(tick) for tick in ticks])
    fine = [decade + math.log10(n) for decade in across[:-1] for n in range(2, 10)]
    for xs, ys, width in ((fine, [], 0.25), (list(across), list(up), 0.6)):
        points = [p for x in xs for p in ((x, up[0]), (x, up[-1]), (math.nan, math.nan))]
        points += [p for y in ys for p in ((across[0], y), (across[-1], y), (math.nan, math.nan))]
        axes.plot(*zip(*points, strict=True), color=_GRID, linewidth=width, zorder=1)
    axes.tick_params(length=0, pad=4)
    axes.set_xlabel("Distance from the antenna (cm)")
    axes.set_ylabel(f"Power density ({unit})")


def _lines(axes: "Axes", plot: Plot, across: range) -> None:
    ends = [across[0], across[-1]]
    for index, curve in enumerate(plot.curves):
        heights = [math.log10(curve.at_one_cm) - 2 * end for end in ends]
        dashes, width = ((0, (1, 1.5)), 1.2) if curve.continuous else (_CURVE_DASHES[index], 1.8)
        axes.plot(
            ends, heights, color=plot.colour, linestyle=dashes, linewidth=width, label=curve.label
        )
    for limit, dashes in zip(plot.limits, _LIMIT_DASHES, strict=False):
        level = [math.log10(limit.density)] * 2
        axes.plot(ends, level, color="#a3261c", linestyle=dashes, linewidth=1.2, label=limit.label)
    for limit, mark in zip(plot.limits, _MARKS, strict=False):
        point = math.log10(limit.distance_cm), math.log10(limit.density)
        axes.plot(
            *point,
            mark,
            color=_INK,
            markerfacecolor="white",
            markersize=5.5,
            label=limit.distance_label,
            zorder=5,
        )
    for index, distance in enumerate(plot.declared_cm):
        label = None if index else plot.declared_label
        axes.axvline(math.log10(distance), color=_INK, linewidth=1, label=label)
    edge = max(math.log10(plot.near_field_cm), across[0])
    axes.axvspan(across[0], edge, color=_SHADE, linewidth=0, zorder=0, label=plot.near_field_label)


def draw(plot: Plot, name: str) -> str:
    """The plot as an <svg> element, whose ids start with `name` to be unique in the page."""
    return re.sub(r'( id="|href="#|url\(#)', rf"\g<1>{name}-", _drawn(plot))


@lru_cache(maxsize=32)
def _drawn(plot: Plot) -> str:
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    import matplotlib
    from matplotlib.figure import Figure
    from matplotlib.font_manager import fontManager

    if not any(font.fname == str(fonts.SANS.path) for font in fontManager.ttflist):
        fontManager.addfont(fonts.SANS.path)
    across, up = _ranges(plot)
    rows = math.ceil((len(plot.curves) + 2 * len(plot.limits) + 2) / 2)
    below, height = 0.52 + 0.165 * rows, 2.0
    with matplotlib.rc_context(), warnings.catch_warnings():
        # The font only sizes the labels here. The page has fallbacks for a sign that it lacks.
        warnings.filterwarnings("ignore", "Glyph")
        matplotlib.rcdefaults()  # The user's own matplotlibrc must not change the report.
        matplotlib.rc("svg", fonttype="none", hashsalt="mpe-report")
        matplotlib.rc("font", family=fonts.SANS_OWN_NAME, size=8.5)
        matplotlib.rc("axes", edgecolor="#7a828c", linewidth=0.6)
        whole = below + height + 0.08
        figure = Figure(figsize=(6.5, whole))
        axes = figure.add_axes((0.125, below / whole, 0.85, height / whole))
        _frame(axes, across, up, plot.unit)
        _lines(axes, plot, across)
        figure.legend(
            loc="lower center",
            bbox_to_anchor=(0.54, 0),
            ncols=2,
            frameon=False,
            handlelength=3,
            borderpad=0,
            borderaxespad=0.1,
            labelspacing=0.35,
        )
        svg = io.StringIO()
        figure.savefig(
            svg, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    return _lean(svg.getvalue())


def _as_attributes(style: re.Match[str]) -> str:
    pairs = (declaration.partition(":") for declaration in style[1].split(";"))
    return " ".join(
        f'{name.strip()}="{value.strip()}"' for name, _, value in pairs if value.strip()
    )


def _lean(svg: str) -> str:
    """The element alone, in the report's font, without what would leak into the page around it."""
    svg = svg[svg.index("<svg") :].replace(fonts.SANS_OWN_NAME, fonts.SANS.family)
    svg = re.sub(r"<defs>\s*<style.*?</defs>", "", svg, count=1, flags=re.DOTALL)
    # WeasyPrint would also parse each style attribute as the page's CSS, and warn about it.
    svg = re.sub(r'style="([^"]*)"', _as_attributes, svg)
    svg = re.sub(r'<g id="[^"]*"', "<g", svg)
    svg = re.sub(r"(\.[0-9]{2})[0-9]+(?![^<>]*</text>)(?=[ \")])", r"\1", svg)
    return re.sub(r"\s+", " ", svg).replace("> <", "><")
