"""cocotbext-axi's source and sink on a machine's ports. Frames are bytes, as from a DMA engine."""

import logging
import random
from collections.abc import Iterator

import cocotb
from cocotb.clock import Clock
from cocotb.handle import HierarchyObject
from cocotb.triggers import ClockCycles
from cocotbext.axi import AxiStreamBus, AxiStreamSink, AxiStreamSource
from list_model import Beat, Design, Exchange, Traffic
from protocol_codes import CODE_BITS, HEAD_BITS, INDEX_BITS, UPDATE

# Longer than any command takes at these sizes, so that a stray response would show.
QUIET_CYCLES = 100


def pauses(chance: float) -> Iterator[bool]:
    """Single cycles, and now and then a pause that fills or empties every buffer."""
    while True:
        if random.random() < chance / 50:
            yield from [True] * random.randint(10, 60)
        yield random.random() < chance


def frames(exchanges: list[Exchange]) -> Iterator[list[Exchange]]:
    while exchanges:
        length = random.choice([1, 1, 2, 3, random.randint(4, 40)])
        yield exchanges[:length]
        exchanges = exchanges[length:]


class Bench:
    def __init__(self, dut: HierarchyObject, idle: float, stall: float) -> None:
        is_core = not hasattr(dut, "HasSelect")
        self.dut = dut
        self.design = Design(
            width=int(dut.WordBits.value),
            capacity=2 ** int(dut.LogCapacity.value),
            is_core=is_core,
            has_select=is_core or int(dut.HasSelect.value) != 0,
            extended=not is_core and int(dut.Extended.value) != 0,
        )
        self.beat_bytes = len(dut.s_axis_tdata) // 8
        for port in "s_axis", "m_axis":
            logging.getLogger(f"cocotb.{dut._name}.{port}").setLevel(logging.WARNING)
        timing = {"clock": dut.aclk, "reset": dut.aresetn, "reset_active_level": False}
        self.source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), **timing)
        self.sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), **timing)
        self.source.set_pause_generator(pauses(idle))
        self.sink.set_pause_generator(pauses(stall))
        Clock(dut.aclk, 10, unit="ns").start(start_high=False)

    async def reset(self) -> None:
        self.dut.aresetn.value = 0
        await ClockCycles(self.dut.aclk, 1)
        self.dut.aresetn.value = 1
        self.source.clear()
        self.sink.clear()

    def pack(self, beat: Beat) -> int:
        variant, code = divmod(beat.code, 2**CODE_BITS)
        body = (variant << self.design.width | beat.extra) << self.design.width | beat.value
        return body << HEAD_BITS | code << INDEX_BITS | beat.index

    def unpack(self, word: int) -> Beat:
        body, head = divmod(word, 2**HEAD_BITS)
        status, index = divmod(head, 2**INDEX_BITS)
        rest, value = divmod(body, 2**self.design.width)
        flags, extra = divmod(rest, 2**self.design.width)
        return Beat(flags << CODE_BITS | status, index, value, extra)

    def send(self, beats: list[Beat]) -> None:
        words = map(self.pack, beats)
        self.source.send_nowait(b"".join(w.to_bytes(self.beat_bytes, "little") for w in words))

    async def receive(self) -> list[Beat]:
        data, size = bytes(await self.sink.recv()), self.beat_bytes
        words = (int.from_bytes(data[at : at + size], "little") for at in range(0, len(data), size))
        return list(map(self.unpack, words))

    async def check(self, arrays: int, length: int) -> None:
        """The machine must be fresh from reset."""
        traffic = Traffic(self.design, random.Random(random.getrandbits(64)))
        sent = list(frames(list(traffic.exchanges(arrays, length))))
        for frame in sent:
            self.send([command for command, _ in frame])
        for frame in sent:
            responses = await self.receive()
            assert len(responses) == len(frame), "tlast came on the wrong beat"
            for (command, expected), response in zip(frame, responses, strict=True):
                assert response == expected, f"the response to {command}"
        await ClockCycles(self.dut.aclk, QUIET_CYCLES)
        assert self.sink.empty() and self.sink.idle(), "a response came with no command"
        cocotb.log.info("%d commands matched, in %d frames", sum(map(len, sent)), len(sent))


@cocotb.test(timeout_time=500, timeout_unit="us")
@cocotb.parametrize((("idle", "stall"), [(0, 0), (0.6, 0), (0, 0.6), (0.4, 0.4)]))
async def frames_match_the_list(dut: HierarchyObject, idle: float, stall: float) -> None:
    bench = Bench(dut, idle, stall)
    await bench.reset()
    await bench.check(arrays=4, length=40)


@cocotb.test(timeout_time=500, timeout_unit="us")
async def reset_in_mid_frame_leaves_nothing_behind(dut: HierarchyObject) -> None:
    bench = Bench(dut, idle=0.2, stall=0.5)
    await bench.reset()
    bench.send([Beat(UPDATE, 1, 1)] * 200)
    while not bench.sink.active:
        await ClockCycles(dut.aclk, 1)
    await ClockCycles(dut.aclk, random.randint(1, 30))
    await bench.reset()
    await bench.check(arrays=1, length=40)
