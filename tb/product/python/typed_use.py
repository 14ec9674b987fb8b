"""mypy checks this against the installed package. An ignore that is not needed is an error."""

from typing import Any, assert_type

import numpy as np
import uwram
from numpy.typing import NDArray

with uwram.open("core", 4, width=16) as sums:
    assert_type(sums, uwram.PartialSums)
    sums.assign([3, 1, 4, 1])
    sums.assign(np.arange(4))
    assert_type(sums.sum(3), int)
    assert_type(sums.sum(np.int16(3)), int)
    assert_type(sums.sum([[1, 2], [3, 4]]), NDArray[Any])
    assert_type(sums.range(1, np.arange(1, 4)), NDArray[Any])
    assert_type(sums.select(5), uwram.Selection[int] | None)
    assert_type(sums.take([5], 1).entry, NDArray[Any])
    sums.run([("update", 3, -2), ("sum", 4)])
    assert_type(sums.send("user0", value=[1]).found, NDArray[Any])
    assert_type(sums.send("user0", 1, 2).value, int)
    sums.memory[1:3] = [1, 2]
    sums.sum(1.5)  # type: ignore[call-overload]

done = uwram.execute(uwram.example("subset_sum"), width=16, memory={0: [20]})
assert_type(done.memory[2], int)
assert_type(done.memory[:2], NDArray[Any])
assert_type(done.profile().lines[0].cycles, int)
uwram.assemble("halt", isa="simd")  # type: ignore[arg-type]
assert_type(uwram.debug("halt", define={"N": 1}).cycles, int | None)
