"""The tuning of our own branch-and-cut. None of it bears on a proof."""


class CuttingTuning:
    # A certificate is slightly weaker than the LP's own bound, and must pass the cutoff too.
    cutoff_margin = 0.05

    # A cut leaves the LP after so many solves without a multiplier, once so many can leave together.
    idle_solves = 3
    least_dropped = 10

    # Cutting stops when so many passes together close less than this share of the remaining gap.
    root_patience = 3, 0.05
    node_patience = 1, 0.35

    # A node branches without its missing columns if they cost its bound less than this share of the gap.
    unpriced_share = 0.3

    passes_per_rounding = 6

    # The root is cut again if rounding has left less than this share of its gap.
    recutting_share = 0.7


class BranchingTuning:
    # Of the most promising candidates, a few that are not yet reliable get a trial solve of each child.
    candidates = 12
    most_trials = 4
    reliable_from = 1
    trial_iterations = 20
    columns_per_trial_iteration = 40

    # A short trial understates the branches that change most, so the priority still counts, to this power.
    priority_power = 0.7

    # A child that gains nothing counts as gaining this share of the mean.
    least_gain = 1e-3


class TreeTuning:
    # Depth first keeps the LP warm, and a jump to the best bound after so many nodes keeps the bound rising.
    dive_nodes = 200

    # Across a wider gap no dive ends soon.
    wide_gap = 0.02
