"""The table of how long the simulated machines take."""

import json
from pathlib import Path

from page import table


def render(figures: Path, _images: Path) -> dict[str, str]:
    """Returns the page's block. There is no plot."""
    times = json.loads((figures / "simulator.json").read_text(encoding="utf-8"))
    rows = [
        [
            f"`{row['machine']}`",
            str(row["width"]),
            f"{row['start_up_seconds']:.3f}",
            f"{round(row['operations_a_second'], -2):,.0f}",
        ]
        for row in times["rows"]
    ]
    return {"simulator-times": table(["Machine", "W", "Start-up, s", "Operations a second"], rows)}
