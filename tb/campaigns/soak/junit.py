"""The soak's results as JUnit XML: a suite for each machine, and a test case for each seed."""

import re
import xml.etree.ElementTree as ET
from dataclasses import dataclass
from pathlib import Path

from plan import Case


@dataclass(frozen=True)
class Result:
    case: Case
    reproduce: str
    seconds: float
    checked: int = 0
    failure: str | None = None


def totals(results: list[Result]) -> dict[str, str]:
    return {
        "tests": str(len(results)),
        "failures": str(sum(result.failure is not None for result in results)),
        "errors": "0",
        "time": f"{sum(result.seconds for result in results):.3f}",
    }


def by_machine(results: list[Result]) -> dict[str, list[Result]]:
    machines: dict[str, list[Result]] = {}
    for result in results:
        machines.setdefault(result.case.machine, []).append(result)
    return machines


def add_case(suite: ET.Element, result: Result) -> None:
    case = ET.SubElement(
        suite,
        "testcase",
        classname=f"soak.{result.case.label}",
        name=f"seed {result.case.seed}",
        time=f"{result.seconds:.3f}",
    )
    if result.failure is not None:
        # XML cannot hold these, even escaped.
        text = re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "?", result.failure)
        failure = ET.SubElement(case, "failure", message=text.partition("\n")[0])
        failure.text = f"{text}\nReproduce: {result.reproduce}"


def write(path: Path, results: list[Result]) -> None:
    root = ET.Element("testsuites", totals(results), name="soak")
    for machine, own in by_machine(results).items():
        suite = ET.SubElement(root, "testsuite", totals(own), name=f"soak.{machine}")
        checked = str(sum(result.checked for result in own))
        ET.SubElement(
            ET.SubElement(suite, "properties"), "property", name="commands", value=checked
        )
        for result in own:
            add_case(suite, result)
    ET.indent(root)
    partial = path.with_name(f"{path.name}.partial")
    try:
        partial.write_bytes(ET.tostring(root, encoding="utf-8", xml_declaration=True) + b"\n")
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
