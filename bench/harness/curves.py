"""The paper's plot: the share of games solved within each running time."""

from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from bench.harness.runs import Run

# Okabe and Ito's colours, which the colour-blind can tell apart, with line styles for print.
_COLOURS = ("#E69F00", "#56B4E9", "#009E73", "#CC79A7", "#D55E00", "#0072B2", "#000000")
_STYLES = (":", "-.", "--", "-")


def draw_solved_over_time(runs_by_algorithm: dict[str, list[Run]], path: Path) -> None:
    seconds = [run.seconds for runs in runs_by_algorithm.values() for run in runs]
    start, end = min(seconds) / 1.5, max(seconds) * 1.5
    figure = Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.subplots()
    for index, (algorithm, runs) in enumerate(runs_by_algorithm.items()):
        solved = sorted(run.seconds for run in runs if run.proven)
        shares = [100 * count / len(runs) for count in range(len(solved) + 1)]
        axes.step(
            [start, *solved, end],
            [*shares, shares[-1]],
            where="post",
            label=algorithm,
            color=_COLOURS[index % len(_COLOURS)],
            linestyle=_STYLES[index % len(_STYLES)],
        )
    axes.set(xscale="log", xlim=(start, end), ylim=(-2, 102), xlabel="Seconds", ylabel="Games solved (%)")
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 3)))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right upper")
    figure.savefig(path, dpi=150)
