"""The generated parts of a Markdown page, which stand between marker comments."""

import re
from collections.abc import Iterable, Mapping, Sequence

BLOCK = re.compile(r"(<!-- bench: ([\w-]+) -->\n)(.*?)(<!-- /bench -->)", re.DOTALL)


def table(head: Sequence[str], rows: Iterable[Sequence[str]], labels: int = 1) -> str:
    """The first `labels` columns are aligned left, and the figures after them right."""
    rule = ["---"] * labels + ["---:"] * (len(head) - labels)
    return "\n".join(f"| {' | '.join(row)} |" for row in [head, rule, *rows])


def rows(text: str, first: str) -> list[dict[str, str]]:
    """The rows, by heading, of the table whose first heading is `first`."""
    found = re.search(rf"^\| {re.escape(first)} \|.*\n(\|.*\n?)+", text, re.MULTILINE)
    if found is None:
        raise ValueError(f"there is no table that starts with '| {first} |'")
    head, _rule, *body = (
        [cell.strip() for cell in line.split("|")[1:-1]] for line in found[0].splitlines()
    )
    return [dict(zip(head, row, strict=True)) for row in body]


def existing(text: str, prefix: str) -> dict[str, str]:
    """The blocks whose names start with `prefix`, as they stand."""
    blocks = BLOCK.finditer(text)
    return {match[2]: match[3].strip() for match in blocks if match[2].startswith(prefix)}


def fill(text: str, blocks: Mapping[str, str]) -> str:
    """Replaces every block, so that none can keep an old figure."""
    marked = sorted(match[2] for match in BLOCK.finditer(text))
    if marked != sorted(blocks):
        raise ValueError(f"the page marks the blocks {marked}, but needs {sorted(blocks)}")
    return BLOCK.sub(lambda match: f"{match[1]}\n{blocks[match[2]]}\n\n{match[4]}", text)
