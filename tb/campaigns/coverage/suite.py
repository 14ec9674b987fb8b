"""Runs the cases of cases.txt on instrumented models, one short process each."""

import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

CASES = Path(__file__).with_name("cases.txt")
LISTINGS = [Path(f"rtl/uwram_{top}.f") for top in ("serial", "axil", "wishbone", "cfu", "sideband")]
# Only for a run that stops clocking; the watchdog that catches mutants counts evaluations.
PATIENCE_SECONDS = 600


@dataclass(frozen=True)
class Case:
    machine: str
    name: str
    program: Path


@dataclass(frozen=True)
class Outcome:
    passed: bool
    output: str


def entries(path: Path) -> list[str]:
    """The lines of a list, without comments and blanks."""
    lines = (line.strip() for line in path.read_text().splitlines())
    return [line for line in lines if line and not line.startswith("#")]


def suite_of(machine: str) -> str:
    """How the name ends of the program that holds a machine's cases."""
    return "bus_suite" if machine in ("bus", "sideband") else "machines_suite"


def cases(goal: str, programs: list[Path]) -> list[Case]:
    """Leaves out the cases of any other program."""
    return [
        Case(machine, name, program)
        for goals, machine, name in (line.split(maxsplit=2) for line in entries(CASES))
        for program in programs
        if goals in ("both", goal) and program.name.endswith(suite_of(machine))
    ]


def run(case: Case, **settings: str) -> Outcome:
    done = subprocess.run(
        [case.program, "--abort", case.name.replace(",", "\\,")],
        env=os.environ | settings,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        timeout=PATIENCE_SECONDS,
        check=False,
    )
    return Outcome(done.returncode == 0, done.stdout)


def run_sound(case: Case, **settings: str) -> tuple[str, int]:
    """Requires a pass that really ran a model; returns the output and the count of evaluations."""
    outcome = run(case, UWRAM_MUTANT="0", UWRAM_EVALUATIONS="0", **settings)
    if not outcome.passed:
        raise SystemExit(f"{outcome.output}\n'{case.name}' fails on the RTL as it is")
    count = re.search(r"^evaluations ([1-9]\d+)$", outcome.output, re.MULTILINE)
    if count is None:
        raise SystemExit(f"{CASES}: no case '{case.name}' runs on the small models")
    return outcome.output, int(count[1])
