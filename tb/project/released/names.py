"""Usage: names.py [RELEASED]

Lists the names that the checkout in the current folder offers to users, a line for each place.
Given such a list from a release, prints instead what has gone from it.
"""

import ast
import re
import sys
from pathlib import Path

TOPS = ("fenwick_stream", "uwram_core", "uwram_serial", "uwram_axil", "uwram_wishbone")
TOPS += ("uwram_cfu", "uwram_sideband")
INCLUDES = ("sw/include", "sim/include", "sim/systemc/include")


def code(path):
    return re.sub(r"//.*", "", path.read_text())


def texts(*patterns):
    return "".join(path.read_text() for each in patterns for path in Path().glob(each))


def outermost(body):
    """Without what is inside braces or parentheses."""
    while (shorter := re.sub(r"\{[^{}]*\}", "@", re.sub(r"\([^()]*\)", "#", body))) != body:
        body = shorter
    return body


def cxx_names(name, text):
    public = re.sub(r"^ private:\n.*?(?=^\};)", "", text, flags=re.M | re.S)
    public = re.sub(r"(?m)std::function<.*>|^\s*template.*|(?<=\))\s+: [^;{]*", " ", public)
    declared = r"^(?:class|struct|enum class|using) (\w+)(?![\w;:])|^\w[^(=;{\n]*?\b(\w+)(?:\(| =)"
    yield f"header {name}", sorted({a or b for a, b in re.findall(declared, public, re.M)})
    for kind, body in re.findall(r"^ *enum class (\w+)[^{;]*\{(.*?)\}", public, re.M | re.S):
        yield f"enum {name} {kind}", re.findall(r"(?:^|,)\s*(\w+)", body)
    for form, kind, body in re.findall(
        r"^(class|struct) (\w+)[^;\n]*\{\n(.*?)^\};", public, re.M | re.S
    ):
        body = re.sub(
            r"(struct|enum class) \w+[^;{]*@;|using [^;]*;|operator\S*#", "", outermost(body)
        )
        if methods := sorted(set(re.findall(r"(?<![\w:])(\w+)#", body)) - {kind}):
            yield f"methods {kind}", methods
        if form == "struct":
            data = re.sub(r"^[^=\n]*#[^;@]*[;@]", "", body, flags=re.M)
            yield f"members {kind}", re.findall(r"(\w+)(?:@| =[^;]*)?;", data)


def rtl_names(path):
    header = code(path).split("module ")[1].split("\n);")[0]
    yield f"parameters {path.stem}", re.findall(r"parameter [^=]*?(\w+) +=", header)
    yield f"ports {path.stem}", re.findall(r"(?:input|output)\b[^,]*?(\w+)\s*(?:,|$)", header)


def python_names(path):
    for node in ast.parse(path.read_text()).body:
        scope = node.body if isinstance(node, ast.ClassDef) else [node]
        for each in scope:
            if isinstance(each, ast.FunctionDef) and not each.name.startswith("_"):
                yield f"{node.name}.{each.name}" if each is not node else each.name
        if isinstance(node, ast.ClassDef):
            yield node.name


def offered():
    yield "make", sorted(set(re.findall(r"^([a-z][a-z-]*):.*## ", texts("[.a-z]*/**/*.mk"), re.M)))
    for command in ("cli", "apps"):
        flags = re.findall(r'"(?:-\w,)?(--[a-z-]+)["\s,]', texts(f"sim/{command}/**/*pp"))
        yield f"flags {command}", sorted(set(flags))
    for folder in INCLUDES:
        for path in sorted(Path(folder).rglob("*.hpp")):
            yield from cxx_names(path.relative_to(folder), code(path))
    for path in sorted(Path("sw/driver").glob("*.h")):
        names = set(re.findall(r"\b(?:uwram|UWRAM)_\w*[^\W_]\b", code(path)))
        yield f"c {path.name}", sorted(name for name in names if "_detail" not in name)
    values = re.findall(
        r"#define (UWRAM_\w+) +(0x\w+|\d+U?)\n", texts("sw/driver/uwram_registers.h")
    )
    yield "register map", [f"{name}={value}" for name, value in values]
    for top in TOPS:
        for path in (*Path("rtl").glob(f"*/{top}.sv"), *Path("rtl").glob(f"*/{top}_ip.v")):
            yield from rtl_names(path)
    exported = set(re.findall(r'"(\w+)",', texts("sim/python/uwram/__init__.py")))
    names = (name for path in Path("sim/python/uwram").glob("*.py") for name in python_names(path))
    yield "python", sorted(name for name in names if name.split(".")[0] in exported)
    table = texts("sw/src/isa/table.cpp")
    yield "assembly", re.findall(r'^ *\{[\w:]+, +"(\w+)"', table, re.M)


def broken(place, released, now):
    """Structured bindings, and connections by position, depend on the order too."""
    kind = place.split()[0]
    if kind in ("members", "ports") and now != released:
        return f"were {' '.join(released)}, and are {' '.join(now)}"
    if kind in ("parameters", "enum") and now[: len(released)] != released:
        return f"no longer begin with {' '.join(released)}"
    gone = [name for name in released if name not in now]
    return gone and f"lacks {' '.join(gone)}"


def main(released=None):
    now = dict(offered())
    if released is None:
        print("\n".join(f"{place}: {' '.join(names)}" for place, names in now.items()))
        return
    for line in Path(released).read_text().splitlines():
        place, _, names = line.partition(":")
        if place not in now:
            print(f"{place} has gone")
        elif fault := broken(place, names.split(), now[place]):
            print(f"{place} {fault}")


if __name__ == "__main__":
    main(*sys.argv[1:])
