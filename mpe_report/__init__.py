"""Writes the RF exposure exhibit of a radio product's application from a short YAML profile.

The names in `__all__` are the whole Python interface; every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mpe_report.errors import InputError, MachineError
from mpe_report.version import __version__

if TYPE_CHECKING:
    from mpe_report.api import Assessment, Profile, assess, load, render_html, render_pdf

__all__ = [
    "Assessment",
    "InputError",
    "MachineError",
    "Profile",
    "__version__",
    "assess",
    "load",
    "render_html",
    "render_pdf",
]


def __getattr__(name: str) -> object:
    """Loads the interface on first use, so that `--help` need not import pint."""
    if name in __all__:
        return getattr(import_module("mpe_report.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
