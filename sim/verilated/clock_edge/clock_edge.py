"""Adds clock_edge(model, model.some_clk_i) to a Verilated model: one rising edge of that clock.

By the book that is two calls of eval(), which spends most of its time on scheduling and on logic
that is idle. Here each clock gets functions of its own, made of the statements that Verilator runs
on its edge; edge_by_eval(), from cmake/RunVerilator.cmake, serves for any other port. Call eval()
first whenever another input has changed.

docs/performance.md has the method, and testbench/clock_edge/ holds the result to eval().
"""

import argparse
import re
import sys
import textwrap
from collections import defaultdict
from pathlib import Path

from model import Edge, Model
from resting import split
from shadows import without_idle_copies
from statements import Statement, Storage, UnknownShapeError, written
from tables import tabulated

KNOWN_VERILATOR = "5.006"
RESTING = "vlSelf->__Vresting"  # a bit for each clock whose calm statements may be left out
DIFFERS = """\
template <typename T>
static inline QData differs(const T& before, const T& after) {
if constexpr (std::is_integral_v<T>) return before ^ after;
else return std::memcmp(&before, &after, sizeof(T)) != 0;
}"""


class Shortcuts:
    """The C++ for each clock of a model."""

    def __init__(self, model: Model, restless: re.Pattern[str]) -> None:
        self.last_levels = model.last_levels()
        self.edges = model.edges()
        widths = model.widths()
        for edge in self.edges:
            edge.statements = [tabulated(s, widths) for s in without_idle_copies(edge.statements)]
        self.storage = Storage([each for edge in self.edges for each in edge.statements])
        splits = [split(edge.statements, self.storage, restless) for edge in self.edges]
        self.busy_parts = [busy for busy, _ in splits]
        self.calm_uses = [used for _, used in splits]

    def function(self, name: str, edge: Edge, statements: list[Statement]) -> list[str]:
        """Runs the statements, and wakes each clock whose calm part uses something they changed."""
        changed = {self.storage.of(each) for statement in statements for each in statement.writes}
        watched: dict[int, dict[str, str]] = defaultdict(dict)
        for number, variable in enumerate(sorted(changed)):
            clocks = sum(1 << bit for bit, used in enumerate(self.calm_uses) if variable in used)
            if clocks:
                watched[clocks][f"before_{number}"] = variable

        lines = [f"[[gnu::noinline]] static void {name}(Model& model, Root* vlSelf) {{"]
        lines += edge.declarations
        for copies in watched.values():
            lines += [f"const auto {copy} = {variable};" for copy, variable in copies.items()]
        lines += [f"{edge.clock} = {self.last_levels[edge.clock]} = 1;", *written(statements)]
        for clocks, copies in watched.items():
            differences = " | ".join(f"differs({copy}, {now})" for copy, now in copies.items())
            lines.append(f"if (VL_UNLIKELY({differences})) {RESTING} &= ~{clocks}U;")
        # An edge may set off another block, as an asynchronous reset does.
        moved = [f"{now} != {last}" for now, last in self.last_levels.items() if now in changed]
        if moved:
            lines.append(f"if (VL_UNLIKELY({' || '.join(moved)})) model.eval();")
        return [*lines, "}"]

    def lines(self) -> tuple[list[str], list[str]]:
        """Those of the functions, and those of clock_edge that call them."""
        functions, calls = [], []
        for bit, edge in enumerate(self.edges):
            whole, busy = (f"{edge.clock.removeprefix('vlSelf->')}_{p}" for p in ("whole", "busy"))
            functions += self.function(whole, edge, edge.statements)
            calls.append(f"if (&clock == &{edge.clock}) {{")
            if self.calm_uses[bit]:
                functions += self.function(busy, edge, self.busy_parts[bit])
                calls.append(
                    f"if (VL_LIKELY({RESTING} & {1 << bit})) return {busy}(model, vlSelf);"
                )
                calls.append(f"{RESTING} |= {1 << bit};  // unless this edge changes something")
            calls += [f"return {whole}(model, vlSelf);", "}"]
        return functions, calls


def inserted_after(anchor: str, line: str, text: str) -> str:
    if text.count(anchor) != 1:
        raise UnknownShapeError(f"there is no place for {line}")
    return text.replace(anchor, f"{anchor}{line}\n")


def add_clock_edge(name: str, folder: Path, verilator: str, restless: re.Pattern[str]) -> None:
    """Changes no file if it raises UnknownShapeError."""
    if verilator != KNOWN_VERILATOR:
        raise UnknownShapeError(f"only the output of Verilator {KNOWN_VERILATOR} is known")
    root = f"{name}___024root"
    source, header = folder / "model.cpp", folder / f"{root}.h"
    model = Model(source.read_text(), header.read_text())
    functions, calls = Shortcuts(model, restless).lines()
    lines = [
        # eval() follows every change of an input, so it wakes every clock.
        inserted_after(f"{root}___eval({root}* vlSelf) {{\n", f"{RESTING} = 0;", model.source),
        f"using Model = {name};",
        f"using Root = {root};",
        DIFFERS,
        *functions,
        "void clock_edge(Model& model, CData& clock) {",
        "Root* const vlSelf = model.rootp;",
        *calls,
        "edge_by_eval(model, clock);",
        "}\n",
    ]
    header.write_text(inserted_after("const vlSymsp;\n", "IData __Vresting = 0;", model.header))
    source.write_text("\n".join(lines))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", help="the model's class")
    parser.add_argument("folder", type=Path, help="has its headers, and its sources as model.cpp")
    parser.add_argument("verilator", help="the version that made it")
    parser.add_argument(
        "restless",
        nargs="*",
        help="patterns of the names that change on most clocks (default: all)",
    )
    arguments = parser.parse_args()
    patterns = re.compile("|".join(arguments.restless))
    try:
        add_clock_edge(arguments.name, arguments.folder, arguments.verilator, patterns)
    except UnknownShapeError as error:
        sys.exit(textwrap.shorten(str(error), 80))
