"""Which flip-flops ecp5_registers.py moves into a block, and that its check sees a wrong move."""

import copy

import ecp5_registers as flow

CLOCK, OTHER = 2, 3


def cell(kind, parameters, inputs, outputs):
    return {
        "type": kind,
        "parameters": parameters,
        "connections": {port: [bit] for port, bit in (inputs | outputs).items()},
        "port_directions": dict.fromkeys(inputs, "input") | dict.fromkeys(outputs, "output"),
    }


def flip_flop(data, out):
    return cell("TRELLIS_FF", {"CEMUX": "1 "}, {"CLK": CLOCK, "LSR": "0", "DI": data}, {"Q": out})


def ram(width=9):
    parameters, inputs = {}, {"WEA": OTHER, "WEB": "0", "OCEA": "0", "OCEB": "1"}
    for side in "AB":
        parameters[f"DATA_WIDTH_{side}"] = f"{width:032b}"
        parameters[f"REGMODE_{side}"] = "NOREG"
        parameters[f"WRITEMODE_{side}"] = "READBEFOREWRITE"
        inputs |= {f"CLK{side}": CLOCK, f"CE{side}": "1", f"RST{side}": "0"}
    second = "DOA0" if width == 36 else "DOB1"
    return cell("DP16KD", parameters, inputs, {"DOB0": 10, second: 11, "DOB2": 12})


def multiplier():
    return cell("MULT18X18D", {}, {"A0": OTHER}, {"P0": 10, "P1": 11, "P2": 12})


def design(block, /, **changes):
    """Two of the block's outputs go to flip-flops, and one of those to another."""
    cells = {"block": block, "a": flip_flop(10, 20), "b": flip_flop(11, 21), "c": flip_flop(21, 22)}
    return edited({"cells": cells, "ports": {"out": {"bits": [20, 22]}}}, **changes)


def edited(module, **changes):
    """A change to a cell is a word for a parameter, or a list for a port."""
    module = copy.deepcopy(module)
    for name, change in changes.items():
        target = module["cells"][name]
        for key, value in change.items():
            target["connections" if isinstance(value, list) else "parameters"][key] = value
            if isinstance(value, list):
                target["port_directions"].setdefault(key, "input")
    return module


def changed(before, after):
    return flow.differences(flow.behaviour(before), flow.behaviour(after))


def rewritten(module):
    result = copy.deepcopy(module)
    flow.rewrite(result)
    assert not changed(module, result)
    return result


def stays(module):
    result = rewritten(module)["cells"]
    used = {"OUTREG", "CLK0"} & set(result["block"]["parameters"].values())
    return result.keys() == module["cells"].keys() and not used


for block, expected in (
    (ram(), {"REGMODE_A": "NOREG", "REGMODE_B": "OUTREG", "WRITEMODE_A": "NORMAL"}),
    (ram(36), {"REGMODE_A": "OUTREG", "REGMODE_B": "OUTREG"}),
    (multiplier(), {"REG_OUTPUT_CLK": "CLK0"}),
):
    plain = design(block)
    moved = rewritten(plain)
    assert set(moved["cells"]) == {"block", "c"}
    assert expected.items() <= moved["cells"]["block"]["parameters"].items()
    assert rewritten(moved)["cells"].keys() == moved["cells"].keys()

    for fault in (
        {"CEMUX": "CE", "CE": [OTHER]},
        {"LSR": [OTHER]},
        {"LSRMUX": "INV"},
        {"REGSET": "SET"},
        {"CLK": [OTHER]},
        {"CLKMUX": "INV"},
    ):
        for spoilt in (design(block, a=fault), design(block, a=fault, b=fault)):
            free_clock = block["type"] == "MULT18X18D" and spoilt["cells"]["b"]["connections"][
                "CLK"
            ] == [OTHER]
            assert stays(spoilt) != free_clock, fault
            assert changed(spoilt, moved), fault

    for bit in (10, 12):  # A second load, and an output with no flip-flop
        assert stays(design(block, c={"CE": [bit]}))
        assert stays(plain | {"ports": {"out": {"bits": [20, 22, bit]}}})

    for name in expected:
        if expected[name] in ("OUTREG", "CLK0"):
            assert changed(plain, edited(moved, block={name: "NOREG"})), name
    first, second = list(block["connections"])[-3:-1]
    assert changed(plain, edited(moved, block={first: [21], second: [20]}))

for fault in ({"CEB": [OTHER]}, {"RSTB": [OTHER]}, {"CLKB": [OTHER]}, {"CLKBMUX": "INV"}):
    assert stays(design(ram(), block=fault)), fault
assert stays(design(multiplier(), block={"REG_INPUTA_CLK": "CLK1"}))
assert changed(design(ram(36)), edited(rewritten(design(ram(36))), block={"OCEA": ["0"]}))

# A port that reads while it writes keeps its mode.
both = design(ram(), block={"WEB": [OTHER]})
assert rewritten(both)["cells"]["block"]["parameters"]["WRITEMODE_B"] == "READBEFOREWRITE"
assert changed(both, edited(both, block={"WRITEMODE_B": "NORMAL"}))
