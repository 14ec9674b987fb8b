"""Holds the manifests and wrappers to the RTL. Run it from the checkout, with one check's name."""

import re
import sys
from pathlib import Path

import yaml
from pyslang.driver import Driver

MACHINES = ("fenwick_stream", "uwram_core")


def same(what, found, wanted):
    if found != wanted:
        sys.exit(f"{what}:\n  found  {found}\n  wanted {wanted}")


def listed(top):
    return [f"rtl/{name}" for name in Path(f"rtl/{top}.f").read_text().split()]


def in_rtl(pattern):
    return sorted(str(path) for path in Path("rtl").rglob(pattern))


def manifests():
    everything = listed("uwram_serial")
    wrappers = in_rtl("*.v")
    same("uwram_serial.f", sorted(everything), in_rtl("*.sv"))
    same("uwram.f", listed("uwram"), [*everything, *wrappers])

    core = yaml.safe_load(Path("uwram.core").read_text())
    files = {name: fileset["files"] for name, fileset in core["filesets"].items()}
    same("uwram.core's RTL", files["rtl"], everything)
    same("uwram.core's wrappers", files["wrappers"], wrappers)
    header = Path("sw/include/uwram/version.hpp").read_text()
    same("uwram.core's name", core["name"], "::uwram:" + re.search('kVersion = "(.*)"', header)[1])

    selftest = {"target": "uwram_selftest", "files": files["selftest"]}
    bender = yaml.safe_load(Path("Bender.yml").read_text())
    same("Bender.yml", bender["sources"], [*everything, *wrappers, selftest])


def lists():
    """A list holds what its top uses and no more, each package ahead of its users."""
    for top in (*MACHINES, "uwram_serial"):
        order = [Path(name).stem for name in listed(top)]
        used = {top}
        for name in listed(top):
            code = re.sub(r'//.*|".*"', "", Path(name).read_text())
            own = Path(name).stem
            names = set(re.findall(r"\b(?:uwram|fenwick)_\w+", code)) - {own}
            earlier = set(order[: order.index(own)])
            late = {package for package in names - earlier if package.endswith("_pkg")}
            same(f"packages that {top}.f lacks before {own}", late, set())
            used |= names
        same(f"{top}.f", sorted(order), sorted(used))


def interface(body):
    ports = [(port.name, port.direction, port.type.bitWidth) for port in body.portList]
    parameters = {p.name: int(p.value.value) for p in body.parameters if not p.isLocalParam}
    return ports, parameters


def elaborate(machine, suffix, settings):
    """The interface of the top, and of the machine inside it if it is a wrapper."""
    driver = Driver()
    driver.addStandardArgs()
    sources = f"-F rtl/{machine}.f rtl/wrappers/{machine}_ip.v"
    assert driver.parseCommandLine(f"slang {sources} --top {machine}{suffix} {settings}")
    assert driver.processOptions() and driver.parseAllSources()
    compilation = driver.createCompilation()
    body = compilation.getRoot().topInstances[0].body
    return interface(body), suffix and interface(body.find("u_machine").body)


def wrappers():
    unusual = {
        "fenwick_stream": "-GLogCapacity=3 -GHasSelect=0 -GRamDelays=1",
        "uwram_core": "-GLogCapacity=3 -GHasScan=0 -GHasMultiplier=1 -GLogRadix=4",
    }
    for machine in MACHINES:
        for settings in ("", "-GWordBits=8", "-GWordBits=16", "-GWordBits=64", unusual[machine]):
            wanted, _ = elaborate(machine, "", settings)
            outside, inside = elaborate(machine, "_ip", settings)
            same(f"{machine}_ip {settings}", outside, wanted)
            same(f"the machine in {machine}_ip {settings}", inside, wanted)

        text = Path(f"rtl/wrappers/{machine}_ip.v").read_text()
        tagged = re.findall(r'axis:1\.0 (\w+) (\w+)" \*\)\n.* (\w+),?\n', text)
        streams = [name for name, _, _ in wanted[0] if "_axis_" in name]
        same("stream attributes", [f"{bus}_{pin.lower()}" for bus, pin, _ in tagged], streams)
        same("ports with stream attributes", [name for _, _, name in tagged], streams)


if __name__ == "__main__":
    {"manifests": manifests, "lists": lists, "wrappers": wrappers}[sys.argv[1]]()
