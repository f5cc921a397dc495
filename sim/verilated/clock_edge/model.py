"""Reads a Verilated model's sources: its clocks, and what it runs on the rising edge of each."""

import re
from dataclasses import dataclass

from statements import Statement, UnknownShapeError, parse, variables

DECLARATION = re.compile(r"(?:[CSIQ]Data|VlWide<\d+>)/\*(\d+):(\d+)\*/ (\w+);")
ZEROING = re.compile(r"(\w+) = 0;|VL_ZERO_W\(\d+, (\w+)\);")
PREAMBLE = re.compile(r"if \(false && vlSelf\)|\w+__Syms\* const|VL_DEBUG_IF")
TRIGGER = re.compile(r"vlSelf->__VactTriggered\.at\((\d+)U\) = (.*);")
REMEMBERING = re.compile(r"(vlSelf->__Vtrigrprev__\w+) = (vlSelf->\w+);")
CALL = re.compile(r"\w+___024root___(\w+)\(vlSelf\);")
CLOCK = re.compile(r"vlSelf->[a-z_]*clk_i")


@dataclass
class Edge:
    clock: str
    declarations: list[str]  # of the local variables, each starting at zero
    statements: list[Statement]


@dataclass
class Model:
    source: str
    header: str  # of the root class

    def body(self, function: str) -> list[str]:
        found = re.search(
            rf"root___{function}\([^)]*\) \{{\n(.*?)\n\}}\n(\n|//)", self.source, re.S
        )
        if not found:
            raise UnknownShapeError(f"there is no {function}")
        return [line for line in found[1].split("\n") if not PREAMBLE.match(line)]

    def widths(self) -> dict[str, int]:
        """In bits, of the variables that are neither ports nor memories."""
        return {
            prefix + name: int(high) - int(low) + 1
            for prefix, text in (("", self.source), ("vlSelf->", self.header))
            for high, low, name in DECLARATION.findall(text)
        }

    def last_levels(self) -> dict[str, str]:
        """Each signal whose edge some block waits for, and the variable with its last level."""
        lines = "\n".join(self.body("eval_triggers__act"))
        return {signal: last for last, signal in REMEMBERING.findall(lines)}

    def edges(self) -> list[Edge]:
        if self.body("eval_act"):
            raise UnknownShapeError("logic makes a clock")
        return [self.edge(signal) for signal in self.last_levels() if CLOCK.fullmatch(signal)]

    def triggers_of(self, clock: str) -> set[str]:
        rising = f"((IData)({clock}) & (~ (IData)({self.last_levels()[clock]})))"
        numbers = set()
        for number, condition in TRIGGER.findall("\n".join(self.body("eval_triggers__act"))):
            if clock in variables(condition.replace(rising, "")):
                raise UnknownShapeError(f"{clock} has other uses than its rising edge")
            if rising in condition:
                numbers.add(number)
        return numbers

    def lines_of(self, clock: str) -> list[str]:
        triggers = self.triggers_of(clock)
        lines: list[str] = []
        runs = False
        for line in self.body("eval_nba"):
            if line.startswith("if ("):
                runs = bool(triggers & set(re.findall(r"__VnbaTriggered\.at\((\d+)U\)", line)))
            elif call := CALL.fullmatch(line):
                lines += self.body(call[1]) if runs else []
            elif line != "}":
                raise UnknownShapeError(line)
        return lines

    def edge(self, clock: str) -> Edge:
        declarations, rest = {}, []
        just_declared = ""
        for line in self.lines_of(clock):
            zeroing = ZEROING.fullmatch(line)
            if declaration := DECLARATION.fullmatch(line):
                just_declared = declaration[3]
                declarations[just_declared] = line.removesuffix(";") + "{};"
            elif not zeroing or just_declared not in zeroing.groups():
                just_declared = ""
                rest.append(line)
        return Edge(clock, list(declarations.values()), parse(rest))
