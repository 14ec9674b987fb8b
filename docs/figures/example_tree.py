"""The Fenwick tree that the figures show: that of the workload of the paper's worked example."""

from pathlib import Path

WORKLOAD = Path(__file__).parents[2] / "sw/examples/workloads/paper.ops"


def read_array() -> list[int]:
    lines = (line.split() for line in WORKLOAD.read_text().splitlines())
    return [int(word) for word in next(line for line in lines if line[:1] == ["array"])[1:]]


def span(index: int) -> int:
    """The number of entries that F[index] covers: the lowest set bit of the index."""
    return index & -index


def level(index: int) -> int:
    return span(index).bit_length() - 1


def sum_path(index: int) -> list[int]:
    return [index, *sum_path(index - span(index))] if index > 0 else []


def update_path(index: int) -> list[int]:
    return [index, *update_path(index + span(index))] if index <= N else []


A = [0, *read_array()]
N = len(A) - 1
LOG_N = level(N)
F = [sum(A[index - span(index) + 1 : index + 1]) for index in range(N + 1)]
INDEX = 13  # The paper's
