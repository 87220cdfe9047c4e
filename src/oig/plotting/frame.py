"""Where a game's nodes go on the page, in true proportions, and how the axes say so."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from oig.model.display import number
from oig.model.game import Game
from oig.model.values import Floats
from oig.plotting.layout import layout
from oig.plotting.page import GREY, PLOT_WIDTH

_KILOMETRES_PER_DEGREE = 111.195
_PADDING = 0.55  # inches around the outermost nodes, for their names
_LOWEST, _TALLEST = 3.0, 8.0  # inches
_SCALE_BAR_DEGREES = 15  # Over more latitude than this, no one scale holds for the whole map.


@dataclass(frozen=True)
class Frame:
    """The nodes' `points`, and how many inches one unit of x and one of y take on the page."""

    points: Floats
    inches_per_unit: Floats
    height: float


def frame_of(game: Game) -> Frame:
    points = layout(game.distances) if game.coordinates is None else game.coordinates.copy()
    stretch = np.ones(2)
    if game.geographic:
        points[:, 0] = _unwrapped(points[:, 0])
        # Meridians converge: a degree of longitude is shorter than one of latitude by this factor.
        stretch[0] = max(math.cos(math.radians(_middle(points)[1])), 0.01)
    width, height = np.ptp(points, axis=0) * stretch
    units_per_inch = max(width / (PLOT_WIDTH - 2 * _PADDING), height / (_TALLEST - 2 * _PADDING))
    if units_per_inch <= 1e-12 * np.abs(points).max():  # All nodes are at one point.
        units_per_inch = max(1e-3 * np.abs(points).max(), 1e-3)
    return Frame(points, stretch / units_per_inch, max(height / units_per_inch + 2 * _PADDING, _LOWEST))


def set_up_axes(axes: Axes, frame: Frame, game: Game) -> None:
    reach = np.array([PLOT_WIDTH, frame.height]) / frame.inches_per_unit / 2
    low, high = _middle(frame.points) - reach, _middle(frame.points) + reach
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    axes.tick_params(labelsize=8, length=2)
    if game.coordinates is None:
        axes.set(xticks=[], yticks=[])
        axes.set_xlabel("Schematic layout, computed from the distance matrix: positions are approximate")
    elif game.geographic:
        axes.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: _degrees((x + 180) % 360 - 180, "WE")))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda y, _: _degrees(y, "SN") if abs(y) <= 90 else ""))
        if np.ptp(frame.points[:, 1]) < _SCALE_BAR_DEGREES:
            _add_scale_bar(axes, _KILOMETRES_PER_DEGREE / frame.inches_per_unit[1], frame.height)


def _middle(points: Floats) -> Floats:
    return np.asarray((points.min(axis=0) + points.max(axis=0)) / 2)


def _unwrapped(longitudes: Floats) -> Floats:
    """Cut the globe in the widest empty stretch, so that a map across the date line stays in one piece."""
    ordered = np.sort(longitudes)
    gaps = np.diff(ordered, prepend=ordered[-1] - 360)
    return np.where(longitudes < ordered[gaps.argmax()], longitudes + 360, longitudes)


def _degrees(angle: float, sides: str) -> str:
    angle = round(angle, 7)
    return f"{abs(angle):.10g}°{sides[int(angle > 0)] if angle % 180 else ''}"


def _add_scale_bar(axes: Axes, kilometres_per_inch: float, height: float) -> None:
    longest = 1.5 * kilometres_per_inch
    power = 10.0 ** math.floor(math.log10(longest))
    kilometres = max((step * power for step in (2, 5) if step * power <= longest), default=power)
    left, level = 0.15 / PLOT_WIDTH, 0.15 / height
    right = left + kilometres / kilometres_per_inch / PLOT_WIDTH
    axes.plot([left, right], [level, level], color=GREY, linewidth=1.2, marker="|", transform=axes.transAxes)
    caption = f"  {number(kilometres)} km"
    axes.text(right, level, caption, va="center", size=8, color=GREY, transform=axes.transAxes)
