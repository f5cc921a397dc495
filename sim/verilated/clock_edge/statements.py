"""The little of C++ that Verilator 5.006 writes for clocked logic, one statement a line."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

# A word of a wide variable counts as a variable of its own.
VARIABLE = re.compile(r"(?:vlSelf->\w+|\b__V\w+|\b\w+__DOT__\w+)(?:\[\d+U\])?")
ASSIGNMENT = re.compile(r"((?:vlSelf->)?\w+)((?:\[[^=]*\])?) = (.*);")
# A call may have effects that its arguments do not show, unless it is one of these operators.
OPERATOR = re.compile(r"VL_(?:REDXOR|[LG]TE?S|SHIFT[LR]S?|MULS|EXTENDS)_[IQ\d]+\(")
OPAQUE = re.compile(r"\w\(|vlSymsp")
CONDITION = re.compile(r"(?:\} else )?if \((.*)\) \{")


class UnknownShapeError(Exception):
    """The generated code is not of the shape known here, and must be left as it is."""


@dataclass
class Simple:
    text: str
    reads: set[str]
    writes: set[str]


@dataclass
class Branch:
    condition: str
    then: list[Statement]
    otherwise: list[Statement]
    reads: set[str] = field(default_factory=set)
    writes: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.reads = variables(self.condition)
        for inner in self.then + self.otherwise:
            self.reads |= inner.reads
            self.writes |= inner.writes


Statement = Simple | Branch


def variables(text: str) -> set[str]:
    if OPAQUE.search(OPERATOR.sub("(", text)):
        raise UnknownShapeError(text)
    return set(VARIABLE.findall(text))


class Storage:
    """Tells which names are one variable: an array is one, if any of its indices is computed."""

    def __init__(self, statements: list[Statement]) -> None:
        self.names = {name for each in statements for name in each.reads | each.writes}

    def of(self, name: str) -> str:
        array = name.partition("[")[0]
        return array if array in self.names else name


def simple(text: str) -> Simple:
    assignment = ASSIGNMENT.fullmatch(text)
    if not assignment or not VARIABLE.fullmatch(assignment[1]):
        raise UnknownShapeError(text)
    target, index, value = assignment.groups()
    if re.fullmatch(r"(\[\d+U\])?", index):
        return Simple(text, variables(value), {target + index})
    return Simple(text, variables(index + value) | {target}, {target})


def parse(lines: list[str]) -> list[Statement]:
    remaining = iter([*lines, "}"])

    def block() -> tuple[list[Statement], str]:
        statements: list[Statement] = []
        while not (line := next(remaining)).startswith("}"):
            statements.append(branch(line) if line.startswith("if (") else simple(line))
        return statements, line

    def branch(opening: str) -> Branch:
        condition = CONDITION.fullmatch(opening)
        if not condition:
            raise UnknownShapeError(opening)
        then, closing = block()
        if closing == "}":
            return Branch(condition[1], then, [])
        return Branch(
            condition[1], then, block()[0] if closing == "} else {" else [branch(closing)]
        )

    statements, _ = block()
    if next(remaining, None) is not None:
        raise UnknownShapeError("a brace closes nothing")
    return statements


def renamed_in(text: str, old: str, new: str) -> str:
    return VARIABLE.sub(lambda found: new if found[0] == old else found[0], text)


def renamed(statement: Statement, old: str, new: str) -> Statement:
    if old not in statement.reads and old not in statement.writes:
        return statement
    if isinstance(statement, Simple):
        return simple(renamed_in(statement.text, old, new))
    return Branch(
        renamed_in(statement.condition, old, new),
        [renamed(inner, old, new) for inner in statement.then],
        [renamed(inner, old, new) for inner in statement.otherwise],
    )


def written(statements: list[Statement]) -> Iterator[str]:
    for statement in statements:
        if isinstance(statement, Simple):
            yield statement.text
            continue
        yield f"if ({statement.condition}) {{"
        yield from written(statement.then)
        if statement.otherwise:
            yield "} else {"
            yield from written(statement.otherwise)
        yield "}"
