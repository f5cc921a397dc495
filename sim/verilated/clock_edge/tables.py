"""Turns long expressions in one narrow variable into look-ups."""

import re

from statements import ASSIGNMENT, Branch, Simple, Statement

MOST_BITS = 4
LEAST_OPERATORS = 6
ARITHMETIC = re.compile(r"(?:[IQ]Data|0x[0-9a-f]+|[-+~&|^<>=!?:() 0-9UL])*")


def tabulated(statement: Statement, widths: dict[str, int]) -> Statement:
    if isinstance(statement, Branch):
        return Branch(
            statement.condition,
            [tabulated(inner, widths) for inner in statement.then],
            [tabulated(inner, widths) for inner in statement.otherwise],
        )
    assignment = ASSIGNMENT.fullmatch(statement.text)
    if not assignment or len(statement.reads) != 1:
        return statement
    (variable,) = statement.reads
    target, index, value = assignment.groups()
    if (
        widths.get(variable, MOST_BITS + 1) > MOST_BITS
        or len(re.findall(r" [-+&|^<>=!?]+ ", value)) < LEAST_OPERATORS
        or not ARITHMETIC.fullmatch(value.replace(variable, ""))
    ):
        return statement
    entries = (value.replace(variable, f"{level}U") for level in range(1 << widths[variable]))
    table = ", ".join(f"QData({entry})" for entry in entries)
    text = f"{{ static const QData table[] = {{{table}}}; {target}{index} = table[{variable}]; }}"
    return Simple(text, statement.reads, statement.writes)
