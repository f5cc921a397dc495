"""Splits a clock edge into assignments that always run, and calm ones that may be left out.

If the calm ones changed nothing on the last edge, and nothing that they use has changed since,
they would change nothing on this one. Which variables are called restless decides only how often
that is so, never the result.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from statements import Branch, Simple, Statement, Storage, variables

# The way down to a statement: its index in each block, and between them 0 for then, 1 for else.
Place = tuple[int, ...]


@dataclass(frozen=True)
class Use:
    variable: str
    assignment: Place  # on whose behalf
    place: Place  # that of the assignment, or of a condition that it stands under
    writes: bool = False

    def may_follow(self, other: Use) -> bool:
        for depth, (own, others) in enumerate(zip(self.place, other.place, strict=False)):
            if own != others:
                return depth % 2 == 0 and own > others
        return len(self.place) > len(other.place)


def uses_in(
    block: list[Statement], above: Place = (), conditions: tuple[tuple[str, Place], ...] = ()
) -> Iterator[Use]:
    for index, statement in enumerate(block):
        place = (*above, index)
        if isinstance(statement, Simple):
            yield from (Use(name, place, asked) for name, asked in conditions)
            yield from (Use(name, place, place) for name in statement.reads)
            yield from (Use(name, place, place, writes=True) for name in statement.writes)
        else:
            more = (*conditions, *((name, place) for name in variables(statement.condition)))
            yield from uses_in(statement.then, (*place, 0), more)
            yield from uses_in(statement.otherwise, (*place, 1), more)


def ties_of(variable: str, uses: list[Use]) -> tuple[set[Place], set[Place]]:
    """The assignments that make a variable's new value, and those that read it.

    The first cannot be parted. If they are busy so are the second, since a change is noticed only
    when the edge is over.
    """
    writes = [use for use in uses if use.writes]
    late = [use for use in uses if any(use.may_follow(write) for write in writes)]
    if variable.startswith("vlSelf->"):
        midway = [use for use in late if any(write.may_follow(use) for write in writes)]
    else:
        midway = late  # a local variable is gone by the next edge
    return {use.assignment for use in writes + midway}, {use.assignment for use in late}


def only(chosen: set[Place], block: list[Statement], above: Place = ()) -> list[Statement]:
    kept: list[Statement] = []
    for index, statement in enumerate(block):
        place = (*above, index)
        if isinstance(statement, Branch):
            then = only(chosen, statement.then, (*place, 0))
            otherwise = only(chosen, statement.otherwise, (*place, 1))
            kept += [Branch(statement.condition, then, otherwise)] if then or otherwise else []
        elif place in chosen:
            kept.append(statement)
    return kept


def split(
    block: list[Statement], storage: Storage, restless: re.Pattern[str]
) -> tuple[list[Statement], set[str]]:
    """The busy part of a block, and the model's variables that the calm part uses."""
    uses = [replace(use, variable=storage.of(use.variable)) for use in uses_in(block)]
    by_variable: dict[str, list[Use]] = defaultdict(list)
    for use in uses:
        by_variable[use.variable].append(use)
    ties = [ties_of(variable, own) for variable, own in by_variable.items()]

    busy = {use.assignment for use in uses if restless.search(use.variable.replace("__DOT__", "."))}
    while more := {at for made, read in ties if made & busy for at in made | read} - busy:
        busy |= more
    calm_uses = {use.variable for use in uses if use.assignment not in busy}
    return only(busy, block), {name for name in calm_uses if name.startswith("vlSelf->")}
