"""Mutation testing of the RTL: does some test fail for each small wrong edit?"""

import argparse
import json
import os
import signal
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from mutants import ENVIRONMENT_VARIABLE, Mutant, choose, with_mutants

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build-mutation"
QUOTAS = {"video": 55, "lvds": 15, "edp": 65, "control": 75}
# The tests that each folder's mutants meet. A survivor runs them all, so the slowest are left out.
SUITES = {
    "video": r"^video\.",
    "lvds": r"^(video\.Lvds|tester\.(Property|Engines|Sequencer|Console|LvdsPins|.*/RandomUse))",
    "edp": r"^edp_source\.",
    "control": r"^tester\.(Console|Buttons|Slide|Sequencer|Ddc|.*/(Ddc|EdidMode|Pwm|RandomUse))",
}
LEFT_OUT = "FullSize|ThousandBlanking|BothEngines|Icarus"  # Icarus cannot read the mutated RTL
TARGETS = ["video_test", "tester_test", "edp_source_test"]
REQUIRED_SHARE = 0.95


@dataclass
class Test:
    name: str
    command: list[str]
    seconds: float = 0
    kills: Counter[Path] = field(default_factory=Counter)

    def passes(self, mutant: int, timeout: float) -> bool:
        with subprocess.Popen(
            self.command,
            env={**os.environ, ENVIRONMENT_VARIABLE: str(mutant)},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        ) as process:
            try:
                return process.wait(timeout) == 0
            except subprocess.TimeoutExpired:
                os.killpg(process.pid, signal.SIGKILL)
                return False


def build(mutants: list[Mutant], jobs: int) -> None:
    rtl = BUILD / "rtl"
    for source in [*(ROOT / "rtl").glob("*/*.v*"), ROOT / "rtl" / "waivers.vlt"]:
        file = source.relative_to(ROOT / "rtl")
        own = [pair for pair in enumerate(mutants, 1) if pair[1].file == file]
        text = with_mutants(source.read_text(), own)
        (rtl / file).parent.mkdir(parents=True, exist_ok=True)
        if not (rtl / file).exists() or (rtl / file).read_text() != text:
            (rtl / file).write_text(text)
    flags = "-DPANELBENCH_VERILATOR_FLAGS=-Wno-fatal;-Wno-lint"
    for command in (
        ["cmake", "-S", ROOT, "-B", BUILD, "-G", "Ninja", f"-DPANELBENCH_RTL_DIR={rtl}", flags],
        ["cmake", "--build", BUILD, "--parallel", jobs, "--target", *TARGETS],
    ):
        subprocess.run([str(word) for word in command], check=True, stdout=sys.stderr)


def list_tests(pattern: str, known: dict[str, Test]) -> list[Test]:
    command = [
        "ctest",
        "--test-dir",
        str(BUILD),
        "--show-only=json-v1",
        "-R",
        pattern,
        "-E",
        LEFT_OUT,
    ]
    listing = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    return [known.setdefault(t["name"], Test(t["name"], t["command"])) for t in listing["tests"]]


def time_unmutated(test: Test) -> None:
    start = time.monotonic()
    if not test.passes(0, timeout=900):
        sys.exit(f"{test.name} fails with no mutant")
    test.seconds = time.monotonic() - start


def killer_of(number: int, mutant: Mutant, tests: list[Test]) -> Test | None:
    # Quick tests first, and above all those that have killed in the same file.
    for test in sorted(tests, key=lambda t: (t.seconds + 0.05) / (1 + 30 * t.kills[mutant.file])):
        if not test.passes(number, timeout=30 + 10 * test.seconds):
            test.kills[mutant.file] += 1
            return test
    return None


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1)
    parser.add_argument("--list", action="store_true", help="print the mutants and stop")
    parser.add_argument("numbers", type=int, nargs="*", help="try only these mutants")
    arguments = parser.parse_args()

    mutants = choose(ROOT / "rtl", QUOTAS, arguments.seed)
    wanted = [pair for pair in enumerate(mutants, 1) if pair[0] in (arguments.numbers or pair[:1])]
    if arguments.list:
        print("\n".join(f"{number} {mutant}" for number, mutant in wanted))
        return 0

    build(mutants, arguments.jobs)
    known: dict[str, Test] = {}
    folders = {mutant.file.parts[0] for _, mutant in wanted}
    suites = {folder: list_tests(SUITES[folder], known) for folder in folders}

    def killed(pair: tuple[int, Mutant]) -> bool:
        number, mutant = pair
        killer = killer_of(number, mutant, suites[mutant.file.parts[0]])
        outcome = f"killed by {killer.name}" if killer else "SURVIVED"
        print(f"{number} {mutant}\n    {outcome}", flush=True)
        return killer is not None

    with ThreadPoolExecutor(arguments.jobs) as pool:
        list(pool.map(time_unmutated, known.values()))
        outcomes = list(pool.map(killed, wanted))

    for folder in sorted(folders):
        own = [o for o, (_, m) in zip(outcomes, wanted, strict=True) if m.file.parts[0] == folder]
        print(f"{folder}: {sum(own)} of {len(own)} killed")
    print(f"in all: {sum(outcomes)} of {len(outcomes)} killed")
    return 0 if sum(outcomes) >= REQUIRED_SHARE * len(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
