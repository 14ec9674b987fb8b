"""Print the ECP5 resources in the output of Yosys's `stat -json`."""

import argparse
import json
from pathlib import Path

# What each cell takes of each resource. A carry cell fills two LUTs; a distributed RAM fills four
# and blocks two more for its write port.
RESOURCES = {
    "LUTs": {"LUT4": 1, "CCU2C": 2, "TRELLIS_DPR16X4": 6},
    "FFs": {"TRELLIS_FF": 1},
    "Block RAMs": {"DP16KD": 1, "PDPW16KD": 1},
    "DSPs": {"MULT18X18D": 1},
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("statistics", type=Path)
    statistics = json.loads(parser.parse_args().statistics.read_text())
    cells = statistics["design"]["num_cells_by_type"]
    for resource, weights in RESOURCES.items():
        used = sum(weight * cells.get(cell, 0) for cell, weight in weights.items())
        print(f"{resource:<11}{used:>8,}")


if __name__ == "__main__":
    main()
