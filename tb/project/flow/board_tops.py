"""Elaborates each board's top at every MHZ that it takes, and holds it to the board's settings."""

import re
from pathlib import Path

import rates
from pyslang.driver import Driver

LOWEST_OUTPUT_HZ = {"ecp5": 3_125_000, "ice40": 16_000_000}

for board in Path("constraints").glob("*/board.mk"):
    name = board.parent.name
    settings = dict(re.findall(rf"^{name}\.(\w+) := (.*)", board.read_text(), re.MULTILINE))
    least, most = map(int, settings["mhz_range"].split())
    pll = [int(word) for word in settings["pll"].split()]
    for mhz in range(least, most + 1):
        driver = Driver()
        driver.addStandardArgs()
        assert driver.parseCommandLine(f"slang {board.parent}/{name}_top.sv -GMhz={mhz}")
        assert driver.processOptions() and driver.parseAllSources()
        compilation = driver.createCompilation()
        made = int(compilation.getRoot().topInstances[0].body.find("ClockHz").value.value)
        assert made == rates.clock_hz(settings["family"], pll, mhz), (name, mhz, made)
        assert made >= LOWEST_OUTPUT_HZ[settings["family"]], (name, mhz, made)
