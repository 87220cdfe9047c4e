"""Runs as text. Tables are Markdown, padded so that they also read well on a terminal."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from statistics import fmean, median
from typing import TypeVar

from bench.harness.runs import Run
from oig.model.display import number, printable

Key = TypeVar("Key", bound=Hashable)


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """The first column is aligned left and the others right."""
    cells = [[printable(cell).replace("|", r"\|") for cell in row] for row in (header, *rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    print(f"{title}\n")
    for first, *others in cells:
        print("|", " | ".join([first.ljust(widths[0]), *map(str.rjust, others, widths[1:])]), "|")
    print()


def grouped(runs: Iterable[Run], key: Callable[[Run], Key]) -> dict[Key, list[Run]]:
    groups: dict[Key, list[Run]] = {}
    for run in runs:
        groups.setdefault(key(run), []).append(run)
    return groups


def percent(share: float) -> str:
    return f"{100 * share:.2f}"


def bounds(run: Run) -> str:
    lower, upper = number(run.result["lower_bound"]), number(run.result["upper_bound"])
    return upper if lower == upper else f"{lower}..{upper}"


def run_line(run: Run) -> str:
    if not run.results:
        return printable(f"{run.case}: FAULT {run.fault}")
    return printable(
        f"{run.case}: {run.result['status']} {bounds(run)}, gap {percent(run.result['gap'])}%, "
        f"{run.seconds:.2f} s, {run.megabytes:.0f} MB, {f'FAULT {run.fault}' if run.fault else 'checked'}"
    )


def print_summary(runs: Sequence[Run]) -> None:
    seconds = [run.seconds for run in runs]
    largest = max(runs, key=lambda run: run.megabytes)
    print(f"Proven: {sum(run.proven and not run.fault for run in runs)} of {len(runs)}")
    print(f"Seconds: mean {fmean(seconds):.2f}, median {median(seconds):.2f}, total {sum(seconds):.1f}")
    print(f"Peak memory: {largest.megabytes:.0f} MB, on {largest.case}")
    print("Slowest:")
    for run in sorted(runs, key=lambda run: -run.seconds)[:5]:
        print(f"  {run.seconds:.2f} s  {run.case}")
    for run in runs:
        if not run.proven:
            print(f"Open: {run_line(run)}")
