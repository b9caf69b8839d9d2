"""The look that all figures share, and their files."""

from __future__ import annotations

import functools
import io
import math
from typing import Any, Callable, Sequence

import matplotlib
from matplotlib import font_manager, ticker
from matplotlib.figure import Figure
from PIL import Image

from ..text import code_point, excerpt

#: matplotlib's axes, which have no type information.
Axes = Any
Style = Callable[[float], str]

COLUMN_INCHES = 3.33
DOTS_PER_INCH = 300
MOST_ROWS = 54
#: Values outside this range come from no measurement, and would overflow a logarithmic axis.
DRAWABLE = (1e-9, 1e30)

# Okabe and Ito's palette, without its yellow. Markers differ too, for print in grey.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000", "#777777"]
MARKERS = "osD^vPX*h"
_DASHES = ["-", (0, (4, 2)), (0, (1, 1.3)), (0, (5, 2, 1, 2)), (0, (2.2, 2.2))]
GREY = "#555555"
_BACKENDS = ["sdbm", "isl", "isl-small", "paper", "mlir", "z3", "ppl"]

_SETTINGS = {
    "font.family": "sans-serif", "font.sans-serif": ["DejaVu Sans", "Verdana"], "font.size": 7,
    "text.parse_math": False,
    "axes.linewidth": 0.6,
    "axes.spines.top": False, "axes.spines.right": False, "axes.axisbelow": True,
    "axes.grid": True, "grid.color": "#E4E4E4", "grid.linewidth": 0.5,
    "xtick.labelsize": 6.5, "ytick.labelsize": 6.5,
    "xtick.major.width": 0.6, "ytick.major.width": 0.6,
    "xtick.minor.width": 0.4, "ytick.minor.width": 0.4,
    "lines.linewidth": 1.1, "lines.markersize": 3.2, "lines.markeredgewidth": 0.7,
    "legend.frameon": False, "legend.fontsize": 6.5, "legend.columnspacing": 1.2,
    "legend.handletextpad": 0.4, "legend.handlelength": 2.6, "legend.labelspacing": 0.3,
    # Publishers refuse Type 3 fonts; the salt fixes the ids in an SVG.
    "pdf.fonttype": 42, "svg.fonttype": "none", "svg.hashsalt": "sdbm",
}
_NO_STAMPS: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "png": {},
}


def drawable(value: float | None) -> bool:
    return value is not None and DRAWABLE[0] <= value <= DRAWABLE[1]


@functools.cache
def _glyphs() -> frozenset[int]:
    return frozenset(font_manager.get_font(font_manager.findfont("DejaVu Sans")).get_charmap())


def label(text: str, most: int = 24) -> str:
    """A user's name, short enough to fit and with no character that the font lacks."""
    return excerpt("".join(c if ord(c) in _glyphs() else code_point(c) for c in text), most)


def looks(names: Sequence[str]) -> dict[str, dict[str, str]]:
    """A colour and a marker for each series. A backend has the same ones in every figure."""
    places = {name: _BACKENDS.index(first) for name in names
              if (first := name.split(" ≈ ")[0]) in _BACKENDS}
    free = (place for place in range(len(names) + 1) if place not in places.values())
    places.update({name: next(free) for name in names if name not in places})
    return {name: {"color": COLOURS[place % len(COLOURS)], "marker": MARKERS[place % len(MARKERS)]}
            for name, place in places.items()}


def line_looks(names: Sequence[str]) -> dict[str, dict[str, Any]]:
    """Where lines coincide, each shows through the gaps and the open markers of the later ones."""
    return {name: {**style, "markerfacecolor": "none", "markersize": 4.2,
                   "linestyle": _DASHES[place and 1 + (place - 1) % (len(_DASHES) - 1)]}
            for place, (name, style) in enumerate(looks(names).items())}


def new_axes(height: float) -> Axes:
    matplotlib.rcdefaults()  # A user's matplotlibrc must not change the bytes.
    matplotlib.rcParams.update(_SETTINGS)
    return Figure(figsize=(COLUMN_INCHES, height), layout="constrained").add_subplot()


def log_ticks(axis: Any, style: Style, base: int = 10, crowded: bool = False) -> None:
    """Call it once the limits are set. A short range gets more labels than its powers."""
    low, high = sorted(axis.get_view_interval())
    if high / low < 5 and base == 10:
        axis.set_major_locator(ticker.MaxNLocator(5, steps=[1, 2, 5, 10]))
    else:
        between = (1, 2, 5) if high / low < 120 and base == 10 else (1,)
        axis.set_major_locator(ticker.LogLocator(base, between, numticks=6 if crowded else 10))
    axis.set_major_formatter(ticker.FuncFormatter(lambda value, _: style(value)))
    axis.set_minor_locator(ticker.NullLocator())


def name_rows(axes: Axes, x_label: str, names: Sequence[str]) -> None:
    """For a plot with one row for each name, from the top."""
    axes.set_xlabel(label(x_label, 50), loc="right")
    axes.set_ylim(len(names) - 0.5, -0.5)
    axes.set_yticks(range(len(names)), [label(name, 30) for name in names])
    axes.tick_params(axis="y", length=0)
    axes.grid(False, axis="y")


def legend(axes: Axes, handles: dict[str, Any], **options: float) -> None:
    """Above the plot, where it hides nothing."""
    names = [label(name, 54) for name in handles]
    widths = [len(name) + 7 for name in names]
    columns = len(names) if sum(widths) <= 54 else max(1, 54 // max(widths))
    # matplotlib drops an entry whose label starts with an underscore, so the text comes later.
    box = axes.figure.legend(list(handles.values()), ["?"] * len(names), ncol=columns,
                             loc="upper right", borderaxespad=0.1, **options)
    for text, name in zip(box.get_texts(), names):
        text.set_text(name)
    inches = 0.04 + 0.118 * math.ceil(len(names) / columns)
    axes.figure.get_layout_engine().set(rect=(0, 0, 1, 1 - inches / axes.figure.get_figheight()))


def _with_palette(png: bytes) -> bytes:
    """A third of the size, and looks the same."""
    out = io.BytesIO()
    image = Image.open(io.BytesIO(png)).convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE)
    image.save(out, "png", dpi=(DOTS_PER_INCH, DOTS_PER_INCH))
    return out.getvalue()


def render(axes: Axes) -> dict[str, bytes]:
    files = {}
    for kind, metadata in _NO_STAMPS.items():
        out = io.BytesIO()
        axes.figure.savefig(out, format=kind, dpi=DOTS_PER_INCH, metadata=metadata)
        axes.figure.set_layout_engine("none")  # One layout serves all three.
        files[kind] = out.getvalue()
    files["png"] = _with_palette(files["png"])
    return files
