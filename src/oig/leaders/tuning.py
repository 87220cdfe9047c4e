"""The tuning of the leaders. None of it bears on a proof. A share is one of the time that is then left."""


class ReplyTuning:
    repairs = 8
    search_share = 0.1  # Before the proof of a reply to a given interdiction.

    @staticmethod
    def effort(size: int) -> int:
        return int(25 * min(size, 400) * min(1, size / 100))


class FormulationTuning:
    # The worst case is scaled to about this size, unless it is whole and of moderate size already.
    scaled_cap = 1e5
    largest_whole = 1e6

    # Values this many times below the cap are blurred by an engine's tolerances.
    coarsest_ratio = 100

    root_passes = 200
    node_passes = 2
    separation_repairs = 3
    root_effort_divisor = 10

    # A cut that closes less than this share of the gap is not worth a pass.
    least_progress = 0.02


class IncumbentTuning:
    start_share = 0.03
    swap_share = 0.04

    most_greedy_kicks = 200
    greedy_batch_divisor = 16  # A long list is bought in batches, so that the searches stay few.
    passing_effort_divisor = 8
    swap_effort_divisor = 32

    # A neighbourhood gives back up to so many interdictions, and is enumerated for so many nodes.
    most_returned = 4
    neighbourhood_nodes = 60
    failures_per_pick = 1.5
    most_failures = 30


class ExactTuning:
    # The leader's turn. One with more nodes behind it than `patience` ends at a better incumbent.
    turn_nodes = 1000
    patience = 50
    turn_share = 0.3

    # At this pace the reply's proof takes somewhat less time than the enumeration beside it. It goes faster
    # where the follower's part of the gap is the greater.
    enumerated_per_follower_node = 80
    follower_haste = 5

    effort_divisor = 8
    test_effort_divisor = 2

    most_root_tests = 4
    look_share = 0.1
    root_share = 0.5
    reply_share = 0.7

    # A search that has used this share of a time limit gives every other turn to the lower bound.
    climbing_from = 0.4
    climbing_step = 0.25


class PaperTuning:
    most_passes = 10
    search_share = 0.99


class GeneticTuning:
    pool_share = 0.15
    evolution_share = 0.45
    reply_share = 0.9

    repairs = 4
    offspring_kicks = 25
    confirming_effort_divisor = 2
