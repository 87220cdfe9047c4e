"""Runs beside their rivals: the same games under an earlier commit, or on one thread."""

from bench.harness.runs import Run
from bench.harness.tables import bounds, percent, print_table


def print_comparison(runs: list[Run], rivals: list[Run]) -> None:
    by_game = {rival.case.game: rival for rival in rivals}
    pairs = [(run, by_game[run.case.game]) for run in runs if run.case.game in by_game]
    if not pairs:
        return
    rival = pairs[0][1].case.commit or "1 thread"
    if unproven := [pair for pair in pairs if not (pair[0].proven and pair[1].proven)]:
        rows = [
            [pair[0].case, *(cell for run in pair for cell in (bounds(run), percent(run.result["gap"])))]
            for pair in unproven
        ]
        print_table("Open on either side", ["Game", "Now", "Gap (%)", rival, "Gap (%)"], rows)
    figures = {
        "Proven": lambda side: sum(run.proven for run in side),
        "Total seconds": lambda side: sum(run.seconds for run in side),
        "Slowest": lambda side: max(run.seconds for run in side),
        "Sum of gaps (%)": lambda side: 100 * sum(run.result["gap"] for run in side),
    }
    rows = []
    for name, figure in figures.items():
        now, then = map(figure, zip(*pairs, strict=True))
        rows.append([name, f"{now:.4g}", f"{then:.4g}", f"{now / then:.2f}" if then else ""])
    print_table(f"Against {rival}, on {len(pairs)} games", ["", "Now", rival, "Ratio"], rows)
