"""Each response comes with its command's tuser, tid and tdest."""

import random

import cocotb
from axis_tests import Bench, frames
from cocotb.handle import HierarchyObject
from cocotbext.axi import AxiStreamFrame
from list_model import Traffic

SIDEBANDS = {"tuser": 8, "tid": 4, "tdest": 2}


@cocotb.test(timeout_time=500, timeout_unit="us")
@cocotb.parametrize((("idle", "stall"), [(0, 0), (0.6, 0), (0.2, 0.7)]))
async def sidebands_come_back(dut: HierarchyObject, idle: float, stall: float) -> None:
    bench = Bench(dut, idle, stall)
    await bench.reset()
    traffic = Traffic(bench.design, random.Random(random.getrandbits(64)))

    # The models keep a sideband for each byte.
    def for_each_beat(beats: int, bits: int) -> list[int]:
        return [tag for _ in range(beats) for tag in [random.getrandbits(bits)] * bench.beat_bytes]

    due = []
    for frame in frames(list(traffic.exchanges(3, 40))):
        commands, responses = (bench.to_bytes(list(beats)) for beats in zip(*frame, strict=True))
        tags = {name: for_each_beat(len(frame), bits) for name, bits in SIDEBANDS.items()}
        bench.source.send_nowait(AxiStreamFrame(commands, **tags))
        due.append((responses, tags))
    for responses, tags in due:
        received = await bench.sink.recv(compact=False)
        assert bytes(received) == responses
        assert {name: getattr(received, name) for name in SIDEBANDS} == tags
