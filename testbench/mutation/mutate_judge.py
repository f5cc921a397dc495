"""Mutation testing of the judge in models/: does some unit test fail for each small wrong edit?

The sources of a mutant's folder are compiled one by one without optimisation, so it costs one small
compilation, and a link for each suite that it meets. All else comes from the ordinary build.
"""

import argparse
import random
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = [".", "findings", "receiver", "receiver/edp", "meter", "power", "rules"]
# It judges a panel's file, not pins.
NOT_THE_JUDGE = {"self_check.cpp"}
SUITES = ["rules", "virtual_panel", "lvds_receiver", "power", "edp_sink"]
FIRST_SUITE = {"edp": "edp_sink", "power": "power"}
REQUIRED_SHARE = 0.9
LONGEST_RUN_SECONDS = 180

OPERATORS = {
    " == ": " != ",
    " != ": " == ",
    " && ": " || ",
    " || ": " && ",
    " + ": " - ",
    " - ": " + ",
    " * ": " / ",
    " / ": " * ",
    " < ": " >= ",
    " > ": " <= ",
    " >= ": " < ",
    " <= ": " > ",
    " & ": " | ",
    " | ": " & ",
    " += ": " -= ",
    "std::min(": "std::max(",
    "std::max(": "std::min(",
    "true": "false",
    "false": "true",
}
NEGATION = re.compile(r"!(?=[a-z(])")
NOT_CODE = re.compile(
    r"//[^\n]*|/\*.*?\*/|\"(?:\\.|[^\"\\])*\"|^#[^\n]*|static_assert[^;]*;", re.S | re.M
)


@dataclass(frozen=True)
class Mutant:
    file: Path
    start: int
    end: int
    wrong: str

    def source(self) -> str:
        text = self.file.read_text()
        return text[: self.start] + self.wrong + text[self.end :]

    def __str__(self) -> str:
        text = self.file.read_text()
        line = text.count("\n", 0, self.start)
        right, wrong = (each.split("\n")[line].strip() for each in (text, self.source()))
        return f"{self.file.relative_to(ROOT)}:{line + 1}: {right}\n    -> {wrong}"


def judge_sources() -> list[Path]:
    return sorted(file for folder in FOLDERS for file in (ROOT / "models" / folder).glob("*.cpp"))


def candidates(file: Path) -> Iterator[Mutant]:
    code = NOT_CODE.sub(lambda found: re.sub(r"[^\n]", "_", found.group()), file.read_text())
    for right, wrong in OPERATORS.items():
        pattern = rf"\b{right}\b" if right.isalpha() else re.escape(right)
        for found in re.finditer(pattern, code):
            yield Mutant(file, found.start(), found.end(), wrong)
    for found in NEGATION.finditer(code):
        yield Mutant(file, found.start(), found.end(), "")


class Workshop:
    """Compiles and links with the ordinary build's commands."""

    def __init__(self, build: Path) -> None:
        self.build = build
        self.folder = build / "mutants"
        self.folder.mkdir(exist_ok=True)
        self.objects = {file: self.folder / f"{file.stem}.o" for file in judge_sources()}
        words = self.command_for("panelbench_models", "-c")
        self.compiler = [
            word for word in words[: words.index("-MD")] if not word.startswith(("-O", "-g", "-W"))
        ]

    def command_for(self, target: str, mark: str) -> list[str]:
        listing = subprocess.run(
            ["ninja", "-C", self.build, "-t", "commands", target],
            check=True,
            capture_output=True,
            text=True,
        ).stdout
        commands = (
            shlex.split(part)
            for line in listing.splitlines()
            for part in line.split(" && ")
            if mark in part
        )
        return next(words for words in commands if mark in words)

    def succeeds(self, command: list[str]) -> bool:
        try:
            run = subprocess.run(
                command,
                cwd=self.build,
                capture_output=True,
                timeout=LONGEST_RUN_SECONDS,
                check=False,
            )
        except subprocess.TimeoutExpired:
            return False
        return run.returncode == 0

    def compile(self, source: Path, result: Path) -> bool:
        return self.succeeds([*self.compiler, "-O0", "-w", "-c", str(source), "-o", str(result)])

    def passes(self, suite: str, objects: dict[Path, Path]) -> bool:
        program = f"testbench/{suite}/{suite}_test"
        link = self.command_for(f"{suite}_test", program)
        link[link.index(program)] = str(self.folder / "suite")
        # Ahead of the libraries, these leave nothing for their folder's object there to define.
        link[link.index("-o") : link.index("-o")] = map(str, objects.values())
        subprocess.run(link, cwd=self.build, check=True)
        return self.succeeds([str(self.folder / "suite"), "--gtest_break_on_failure"])

    def prepare(self) -> None:
        for source, result in self.objects.items():
            if not self.compile(source, result):
                sys.exit(f"{source} does not compile by itself")
        for suite in SUITES:
            if not self.succeeds([f"testbench/{suite}/{suite}_test"]):
                sys.exit(f"the suite {suite} fails with no mutant")

    def make(self, mutant: Mutant) -> bool:
        (self.folder / "mutant.cpp").write_text(mutant.source())
        return self.compile(self.folder / "mutant.cpp", self.folder / "mutant.o")

    def killer_of(self, mutant: Mutant) -> str | None:
        beside = {f: o for f, o in self.objects.items() if f.parent == mutant.file.parent}
        objects = {**beside, mutant.file: self.folder / "mutant.o"}
        first = FIRST_SUITE.get(mutant.file.parent.name)
        suites = sorted(SUITES, key=lambda suite: suite != first)
        return next((suite for suite in suites if not self.passes(suite, objects)), None)


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate judge", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument(
        "--build", type=Path, default=ROOT / "build", help="a build by Ninja that has the suites"
    )
    arguments = parser.parse_args()

    mutants = [
        mutant
        for file in judge_sources()
        if file.name not in NOT_THE_JUDGE
        for mutant in candidates(file)
    ]
    random.Random(arguments.seed).shuffle(mutants)
    workshop = Workshop(arguments.build.resolve())
    workshop.prepare()
    outcomes: list[bool] = []
    for mutant in mutants:
        if len(outcomes) == arguments.count:
            break
        # One that does not compile is no mutant.
        if workshop.make(mutant):
            killer = workshop.killer_of(mutant)
            outcomes.append(killer is not None)
            print(f"{mutant}\n    {f'killed by {killer}' if killer else 'SURVIVED'}", flush=True)
    print(f"{sum(outcomes)} of {len(outcomes)} killed, drawn from {len(mutants)} possible edits")
    return 0 if sum(outcomes) >= REQUIRED_SHARE * len(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
