"""The paper's GeneticAlgorithm."""

import math
import random

from oig.followers.tour.network import Interdiction
from oig.followers.tour.reply import ExactReply
from oig.leaders.bound import prove_root_bound
from oig.leaders.genetic.fitness import Fitness, make_fitness
from oig.leaders.genetic.greedy import Greedy
from oig.leaders.genetic.initial_pool import fill_initial_pool
from oig.leaders.genetic.operators import Individual, Operators
from oig.leaders.ledger import Ledger
from oig.leaders.rules import Budget
from oig.model.options import GeneticParameters
from oig.search.workspace import Workspace

# Under a time limit each phase gets this share of the time that is then left.
_POOL_SHARE, _EVOLUTION_SHARE, _REPLY_SHARE = 0.15, 0.45, 0.9


def solve_genetically(
    workspace: Workspace, budget: Budget, ledger: Ledger, parameters: GeneticParameters
) -> bool:
    """Says whether it ran in full, with no phase cut short by the clock."""
    draws = random.Random(workspace.options.seed)
    fitness = make_fitness(workspace, parameters)
    cut_short = False
    with workspace.share_of_time(_POOL_SHARE):
        fill_initial_pool(workspace, budget, fitness, parameters.initial_tours, draws)
        cut_short |= workspace.clock.expired
    with workspace.share_of_time(_EVOLUTION_SHARE):
        fittest = _evolve(workspace, budget, fitness, parameters, draws)
        cut_short |= workspace.clock.expired
    with workspace.share_of_time(_REPLY_SHARE):
        # Spending what is left of the budget can only help.
        tour, _ = workspace.best_known_reply(fittest)
        fittest = budget.spend(workspace.arena.prizes * workspace.arena.shares(tour), fittest)
        if not workspace.clock.expired:
            ExactReply(workspace, fittest, ledger.prove_upper).run()
        cut_short |= workspace.clock.expired
    prove_root_bound(workspace, budget, ledger)
    return not cut_short


def _evolve(
    workspace: Workspace,
    budget: Budget,
    fitness: Fitness,
    parameters: GeneticParameters,
    draws: random.Random,
) -> Interdiction:
    greedy = Greedy(workspace, budget, fitness, parameters.skip_probability)
    founders = dict.fromkeys(greedy.individual(draws) for _ in range(parameters.initial_population))
    population = [Individual(interdicted, fitness.evaluate(interdicted)) for interdicted in founders]
    operators = Operators(budget, workspace.arena.prizes, draws)

    for iteration in range(1, parameters.iterations + 1):
        if workspace.clock.expired:
            break
        population.sort(key=_fitness_of)
        if iteration % parameters.reevaluation_period == 0:
            _reevaluate(population[: parameters.reevaluated], fitness)
            population.sort(key=_fitness_of)
        parents = [operators.tournament(population, parameters.tournament) for _ in range(2)]
        offspring = operators.repair(operators.mutation(operators.crossover(*parents)))
        if any(individual.interdicted == offspring for individual in population):
            continue
        worst_kept = population.pop().fitness if len(population) >= parameters.population else math.inf
        population.insert(0, Individual(offspring, fitness.evaluate(offspring, worst_kept)))

    for individual in population:
        individual.fitness = fitness.evaluate(individual.interdicted)
    # The fittest must keep its place under the hardest look.
    confirmed: set[Interdiction] = set()
    while (fittest := min(population, key=_fitness_of)).interdicted not in confirmed:
        confirmed.add(fittest.interdicted)
        fittest.fitness = fitness.confirm(fittest.interdicted)
    return fittest.interdicted


def _reevaluate(individuals: list[Individual], fitness: Fitness) -> None:
    for individual in individuals:
        individual.fitness = fitness.reevaluate(individual.interdicted)


def _fitness_of(individual: Individual) -> float:
    return individual.fitness
