"""The look that all of the manual's plots share."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

# From Okabe and Ito's colour-blind safe palette. Markers and dashes repeat what colour says.
BLACK, BLUE, GREEN, VERMILION = "#000000", "#0072b2", "#009e73", "#d55e00"


@dataclass(frozen=True)
class Pen:
    colour: str
    marker: str
    dashed: bool = False
    stagger: int = 0  # Which of every three points is marked, so that equal curves both show.


def panels(title: str, rows: int, columns: int) -> tuple[Figure, list[Axes]]:
    matplotlib.rcdefaults()
    matplotlib.rcParams.update(
        {
            "axes.spines.right": False,
            "axes.spines.top": False,
            "font.sans-serif": ["DejaVu Sans", "Helvetica", "Arial"],
            "svg.fonttype": "none",
            "svg.hashsalt": "uwram",  # Otherwise each run gives the elements new names.
        }
    )
    figure = Figure(figsize=(4.5 * columns, 3.0 * rows + 1.0), layout="constrained")
    figure.suptitle(title)
    return figure, [figure.add_subplot(rows, columns, i + 1) for i in range(rows * columns)]


def curve(axes: Axes, label: str, pen: Pen, by_log_n: Mapping[int, float]) -> None:
    axes.plot(
        list(by_log_n),
        list(by_log_n.values()),
        label=label,
        color=pen.colour,
        linestyle="--" if pen.dashed else "-",
        linewidth=1.4,
        marker=pen.marker,
        markersize=5,
        markevery=(pen.stagger, 3),
        markerfacecolor="white" if pen.dashed else pen.colour,
    )


def label_axes(axes: Axes, title: str, unit: str, *, logarithmic: bool) -> None:
    """Call this after the curves, which set the range."""
    axes.set(title=title, xlabel="log\N{SUBSCRIPT TWO} n", ylabel=unit)
    axes.set_xticks(range(2, int(axes.get_xlim()[1]) + 1, 2))
    if logarithmic:
        axes.set_yscale("log")
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axes.yaxis.set_minor_formatter(NullFormatter())
    else:
        axes.set_ylim(bottom=0)
    axes.grid(color="#e4e4e4", linewidth=0.6)


def save(figure: Figure, path: Path, legend_columns: int) -> None:
    """Adds one legend, from the first panel."""
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(
        handles,
        labels,
        loc="outside lower center",
        ncols=legend_columns,
        frameon=False,
        handlelength=3,
    )
    figure.savefig(path, metadata={"Date": None, "Creator": None})
