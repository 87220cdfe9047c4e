"""The options of every command that searches, declared once."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import update_wrapper
from typing import Any

import typer

from oig.cli import options


@dataclass(frozen=True, kw_only=True)
class RunOptions:
    context: typer.Context
    instance: options.Instance
    budget: options.Budget = None
    budget_ratio: options.BudgetRatio = None
    prizes: options.Prizes = None
    depot: options.Depot = None
    end: options.End = None
    protect: options.Protect = None
    distances: options.Distances = None
    symmetrize: options.Symmetrize = None
    method: options.Method = "exact"
    setting: options.Setting = None
    engine: options.Engine = "highs"
    time_limit: options.TimeLimit = None
    seed: options.Seed = 0
    json: options.Json = False
    output: options.Output = None
    plot: options.Plot = None
    quiet: options.Quiet = False


def with_run_options(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the fields of RunOptions in place of the command's first parameter, which receives them."""

    def gather(**values: Any) -> None:
        shared = {field.name: values.pop(field.name) for field in fields(RunOptions)}
        command(RunOptions(**shared), **values)

    _, *own = inspect.signature(command).parameters.values()
    parameters = [*own, *inspect.signature(RunOptions).parameters.values()]
    update_wrapper(gather, command)
    gather.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    vars(gather)["__signature__"] = inspect.Signature(parameters)
    return gather
