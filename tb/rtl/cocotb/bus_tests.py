"""Tests of the bus tops, the same for each, against the list model."""

import os
import random
from collections.abc import Awaitable, Callable, Iterator
from functools import wraps
from itertools import count

import cocotb
import register_map as reg
from bus_model import FAULT, HALF, HIGH, MAP_END, BusModel, Step, read, window, write
from bus_ports import ALL_BYTES, BUS_BYTES, Access, AxiLitePort, CfuPort, Reply, port_of
from cocotb.clock import Clock
from cocotb.handle import HierarchyObject
from cocotb.task import Task
from cocotb.triggers import ClockCycles, FallingEdge, RisingEdge, Timer
from cocotb.utils import get_sim_time
from list_model import Beat, Exchange
from protocol_codes import ACCESS, BUMP, CLEAR, DRAW, INDEX_BITS, SELECT, SET, SUM, TAKE, UPDATE
from stream_ports import Streams

CLOCK_NS = 10
SCALE = int(os.environ.get("UWRAM_COCOTB_SCALE") or 1)  # Multiplies the random traffic.


def coin(chance: float) -> Iterator[bool]:
    while True:
        yield random.random() < chance


class Bench:
    def __init__(self, dut: HierarchyObject) -> None:
        self.dut = dut
        self.port = port = port_of(dut)
        self.streams = Streams(dut, port.clock, port.reset, port.reset_level)
        self.design = self.streams.design
        self.model = BusModel(self.design)
        self.accesses = 0
        Clock(port.clock, CLOCK_NS, unit="ns").start(start_high=False)

    async def clocks(self, number: int) -> None:
        await ClockCycles(self.port.clock, number)

    async def reset(self, transfer: Task | None = None) -> None:
        """For one clock, which cuts `transfer` short."""
        if transfer:
            transfer.cancel()
        await self.port.pulse_reset()
        self.streams.clear()
        self.model = BusModel(self.design)
        await self.until_idle()

    async def status(self) -> int:
        (reply,) = await self.port.run([Access(reg.REG_STATUS)])
        assert not reply.error
        return reply.data

    async def until_idle(self) -> None:
        while not await self.status() & reg.STATUS_IDLE:
            await Timer(12 * CLOCK_NS + 1, "ns")  # Far cheaper than counting the clocks.

    def compare(self, steps: list[Step], replies: list[Reply]) -> None:
        for place, ((access, expected), reply) in enumerate(zip(steps, replies, strict=True)):
            assert reply == expected, f"step {place}, {access.address:#x}: {reply}, not {expected}"
        self.accesses += len(steps)

    async def check(self, steps: list[Step]) -> None:
        self.compare(steps, await self.port.run([access for access, _ in steps]))

    async def check_together(self, reads: list[Step], writes: list[Step]) -> None:
        accesses = ([access for access, _ in steps] for steps in (reads, writes))
        self.compare(reads + writes, await self.port.run_together(*accesses))

    async def check_entries(self) -> None:
        for index in range(1, len(self.model.traffic.model.entries) + 1):
            await self.check(self.model.do(ACCESS, index))

    async def check_irq(self, level: bool) -> None:
        await self.clocks(3)
        assert self.port.irq.value == level

    async def check_quiet(self) -> None:
        await self.clocks(2)
        assert self.port.quiet(), "a reply came with no access"
        self.streams.assert_quiet()

    def start_batch(self, frame: list[Exchange]) -> None:
        self.streams.send([command for command, _ in frame])
        for _, response in frame:
            self.model.note(response)

    async def block_machine(self) -> list[Exchange]:
        """Sends a batch, and leaves its response untaken."""
        self.streams.sink.pause = True
        await self.clocks(2)
        frame = [self.model.traffic.exchange(Beat(SUM, 1))]
        self.start_batch(frame)
        await RisingEdge(self.dut.m_axis_tvalid)
        return frame

    def pause_streams(self) -> None:
        self.streams.source.set_pause_generator(coin(0.3))
        self.streams.sink.set_pause_generator(coin(0.3))


def bus_test(body: Callable[[Bench], Awaitable[None]]) -> object:
    """Gives `body` a design fresh from reset, and then checks that it left no surprise behind."""

    @wraps(body)
    async def test(dut: HierarchyObject) -> None:
        bench = Bench(dut)
        await bench.reset()
        bench.port.delay = 0.3
        await body(bench)
        await bench.check(bench.model.report())
        await bench.check_quiet()
        cocotb.log.info("%d accesses matched: %s", bench.accesses, dict(bench.port.seen))

    return cocotb.test(timeout_time=SCALE, timeout_unit="ms")(test)


@bus_test
async def registers_describe_the_design(bench: Bench) -> None:
    dut, design, model = bench.dut, bench.design, bench.model
    features = int(dut.LogTimeout.value) << reg.FEATURES_LOG_TIMEOUT_SHIFT
    features |= reg.FEATURES_COMPOUND | reg.FEATURES_SELECT * design.has_select
    if design.is_core:
        features |= reg.FEATURES_CORE | reg.FEATURES_SCAN * int(dut.HasScan.value)
        features |= reg.FEATURES_MULTIPLIER * int(dut.HasMultiplier.value)
    else:
        features |= int(dut.LogRadix.value) << reg.FEATURES_LOG_RADIX_SHIFT
    if design.extended:
        features |= reg.FEATURES_SET | reg.FEATURES_BUMP | reg.FEATURES_TAKE | reg.FEATURES_DRAW
        features |= reg.FEATURES_OVERFLOW
    await bench.check(
        model.read_words(reg.REG_WIDTH, design.width, design.capacity, design.capacity)
        + model.read_words(reg.REG_IDENTITY, reg.IDENTITY, features, reg.STATUS_IDLE, 0, 0, 0)
    )


@bus_test
async def random_commands_match_the_list(bench: Bench) -> None:
    model = bench.model
    steps = []
    for exchange in model.traffic.exchanges(arrays=3 * SCALE, length=30):
        steps += model.steps(exchange)
        if random.random() < 0.1:
            steps += model.report()
    for code in SET, BUMP, TAKE, DRAW:  # A machine that lacks them must refuse them.
        steps += model.do(code, 1, 1) + model.report()
    for at, turn in zip(range(0, len(steps), 40), count()):
        bench.port.delay = (0.3, 0, 0.6)[turn % 3]
        await bench.check(steps[at : at + 40])
    for manner in bench.port.MANNERS:
        assert bench.port.seen[manner] > 0, f"no access was made with: {manner}"
    cocotb.log.info("%d commands matched", model.commands)


@bus_test
async def custom_instructions_share_the_block(bench: Bench) -> None:
    """They run random commands, while the bus master reads a constant."""
    port, model = bench.port, bench.model
    if not isinstance(port, CfuPort):
        return
    reading = cocotb.start_soon(bench.check(read(reg.REG_IDENTITY, reg.IDENTITY) * 100))
    for exchange in model.traffic.exchanges(arrays=2 * SCALE, length=30):
        for access, reply in model.steps(exchange):
            assert await port.instruction(access) == reply.data, f"{access.address:#x}"
    await reading


@bus_test
async def reads_and_writes_at_once(bench: Bench) -> None:
    """Reads have the array's lower half, and writes its upper, so any order is right."""
    model, half = bench.model, bench.design.capacity // 2
    for index in range(1, half + 1):
        await bench.check(model.do(UPDATE, index, random.randint(1, 3)))
    for bench.port.delay in (0, 0.5) * SCALE:
        reads, writes = [], []
        for _ in range(8):
            # Only the low half: a posted write may replace the response that holds the high one.
            reads += model.do(SUM, random.randint(1, half))[:1]
            writes += model.do(UPDATE, half + random.randint(1, half), random.randint(0, 1))
        await bench.check_together(reads, writes)
    await bench.check_entries()
    if isinstance(bench.port, AxiLitePort):
        assert bench.port.seen["read beside write"] > 0, "no read was waiting during a write"


@bus_test
async def operands_honour_byte_strobes(bench: Bench) -> None:
    halves = [base + half for base in (reg.REG_KEY, reg.REG_DELTA) for half in (0, HIGH)]
    held = dict.fromkeys(halves, 0)
    steps = []
    for strobe in [ALL_BYTES, *range(ALL_BYTES)]:
        mask = sum(0xFF << 8 * lane for lane in range(BUS_BYTES) if strobe >> lane & 1)
        for address in halves:
            data = random.randrange(HALF)
            steps += write(address, data, strobe)
            if bench.design.width > 32 or address % reg.WORD_BYTES == 0:
                held[address] = held[address] & ~mask | data & mask
        for address in halves:
            steps += read(address, held[address])
    await bench.check(steps)


@bus_test
async def a_command_needs_every_strobe(bench: Bench) -> None:
    model = bench.model
    sending_half = HIGH if bench.design.width > 32 else 0
    targets = [
        (window(UPDATE, 1) + sending_half, 1),
        (window(SET, 1) + sending_half, 1),
        (reg.REG_SIZE, 1),
        (reg.REG_COMMAND, CLEAR << INDEX_BITS | 1),
    ]
    await bench.check(model.do(UPDATE, 1, 5))
    for address, data in targets:
        await bench.check(write(address, data, strobe=0) + model.report())
    for strobe in range(1, ALL_BYTES):
        for address, data in targets:
            await bench.check(model.bad(Access(address, data, strobe)))
    await bench.check(model.do(SUM, bench.design.capacity))


@bus_test
async def bad_accesses_fail_and_change_nothing(bench: Bench) -> None:
    model, design = bench.model, bench.design
    # Gaps in the map, and addresses that a decoder of too few bits would take for `key`.
    unmapped = [0x18, 0x30, 0x48, 0x70, 0x98, 0xB8, 0x180, reg.REG_SET - BUS_BYTES]
    unmapped += [reg.REG_KEY + 2**bit for bit in range(9, 22)]
    read_only = [reg.REG_WIDTH, reg.REG_CAPACITY, reg.REG_SELECT_EXTENDED, reg.REG_OVERFLOW]
    read_only += [reg.REG_BUMP, reg.REG_TAKE, reg.REG_DRAW, reg.REG_IDENTITY, reg.REG_FEATURES]
    read_only += [reg.REG_STATUS, reg.REG_ERRORS, reg.REG_FAILED, reg.REG_RESPONSE, reg.REG_KEPT]
    read_only += [window(SUM, 1), window(ACCESS, 1), window(SELECT, 1), MAP_END - BUS_BYTES]
    write_only = [
        reg.REG_RESET,
        reg.REG_COMMAND,
        reg.REG_COMPOUND,
        window(SET, 1),
        window(UPDATE, 1),
    ]
    bad = [Access(address) for address in unmapped + write_only]
    bad += [Access(address, 1) for address in unmapped + read_only]
    bad += [Access(reg.REG_SIZE, design.capacity + 1), Access(reg.REG_SIZE + HIGH, 1)]
    if too_large := window(SELECT, 2**design.width):
        bad.append(Access(too_large))
    random.shuffle(bad)

    steps = model.do(UPDATE, 1, 5)
    for access in bad:
        steps += model.bad(access)
        if random.random() < 0.1:
            steps += model.report()
    steps += read(reg.REG_KEY, 0)
    if design.width not in (32, 64):  # At those widths, every key fits.
        steps += model.write_word(reg.REG_KEY, 2**design.width)
        for address in reg.REG_SELECT_EXTENDED, reg.REG_TAKE, reg.REG_DRAW:
            steps += model.bad(Access(address))
    steps += model.write_word(reg.REG_KEY, 2**INDEX_BITS + 1) + model.bad(Access(reg.REG_BUMP))
    await bench.check(steps + model.do(SUM, design.capacity))


@bus_test
async def posted_errors_are_kept_until_read(bench: Bench) -> None:
    model, beyond = bench.model, bench.design.capacity + 1
    await bench.check(model.do(UPDATE, beyond, 1) + model.do(UPDATE, 0, 1))
    await bench.check(model.do(bench.design.unsupported()[0]) + model.do(UPDATE, 1, 5))
    await bench.check(model.do(SUM, 1) + model.do(SELECT, 0, 6) + model.do(CLEAR))
    await bench.check(read(reg.REG_ERRORS + HIGH, 0) + read(reg.REG_FAILED, model.failed))
    await bench.until_idle()
    assert model.errors.bit_count() == 2 and model.failed % 2**INDEX_BITS == beyond
    assert await bench.status() == reg.STATUS_IDLE | reg.STATUS_ERROR
    await bench.check(model.report() + model.report())
    assert await bench.status() == reg.STATUS_IDLE

    # A read straight after the write waits for its response.
    bench.port.delay = 0
    steps = model.do(UPDATE, beyond + 1, 1)
    await bench.check(steps + model.report()[-1:] + read(reg.REG_FAILED, model.failed))


@bus_test
async def interrupt_follows_status_and_mask(bench: Bench) -> None:
    model = bench.model

    async def enable(mask: int, level: bool) -> None:
        await bench.check(write(reg.REG_INTERRUPTS, mask) + read(reg.REG_INTERRUPTS, mask))
        await bench.check_irq(level)

    async def after(steps: list[Step], level: bool) -> None:
        await bench.check(steps)
        await bench.until_idle()
        await bench.check_irq(level)

    await bench.check_irq(False)
    await enable(reg.STATUS_IDLE, True)
    frame = await bench.block_machine()
    await bench.check_irq(False)
    bench.streams.sink.pause = False
    await bench.streams.expect(frame)
    await after([], True)

    await enable(reg.STATUS_ERROR, False)
    await after(model.do(UPDATE, 0, 1), True)
    await enable(reg.STATUS_OVERFLOW, False)
    await enable(reg.STATUS_ERROR, True)
    await after(write(reg.REG_INTERRUPTS, 0, strobe=0b1110), True)
    await after(model.report(), False)
    await after(model.bad(Access(reg.REG_WIDTH, 1)), True)

    await enable(reg.STATUS_OVERFLOW, False)
    await after(model.do(UPDATE, 1, 2**bench.design.width - 1), bench.design.extended)
    await after(model.report(), bench.design.extended)
    await after(model.do(CLEAR), False)


async def interrupted(bench: Bench, steps: list[Step], moment: Awaitable[object]) -> bool:
    """Resets at `moment`, and checks that nothing is left. Says if the steps were cut short."""
    transfer = cocotb.start_soon(bench.check(steps))
    await moment
    cut_short = not transfer.done()
    await bench.reset(transfer)
    bench.port.delay = 0
    assert bench.port.irq.value == 0
    zeros = bench.model.do(SUM, bench.design.capacity) + read(reg.REG_ERRORS, 0)
    # A stale reply would shift the others by one, which zeros alone would hide.
    await bench.check(zeros + read(reg.REG_IDENTITY, reg.IDENTITY))
    await bench.check_quiet()
    return cut_short


@bus_test
async def reset_at_every_clock_of_a_transfer(bench: Bench) -> None:
    bench.port.delay = 0
    for clocks in count(1):
        steps = bench.model.do(UPDATE, 1, 7) + bench.model.do(SUM, 1)
        if not await interrupted(bench, steps, bench.clocks(clocks)):
            break
    cocotb.log.info("%d resets cut it short", clocks - 1)


@bus_test
async def reset_in_every_phase_of_the_handshakes(bench: Bench) -> None:
    async def shows(phase: str) -> None:
        await bench.clocks(12)  # By now, there is something in the registers to forget.
        await FallingEdge(bench.port.clock)
        while not bench.port.phases()[phase]:
            await FallingEdge(bench.port.clock)

    for phase in bench.port.PHASES * SCALE:
        model, bench.port.delay = bench.model, 0.5
        steps = write(reg.REG_INTERRUPTS, reg.STATUS_IDLE) + model.bad(Access(reg.REG_WIDTH, 1))
        for _ in range(60):
            steps += model.do(UPDATE, 1, 1) + model.do(SUM, 1)
        assert await interrupted(bench, steps, shows(phase))
        await bench.check(read(reg.REG_INTERRUPTS, 0))

    async def in_mid_batch() -> None:
        while not bench.streams.sink.active:
            await bench.clocks(1)

    bench.streams.send([Beat(UPDATE, 1, 1)] * 200)
    await interrupted(bench, [], in_mid_batch())


@bus_test
async def batches_and_accesses_take_turns(bench: Bench) -> None:
    """A batch follows posted writes without a wait, and sees their effect."""
    model = bench.model
    bench.pause_streams()
    exchanges = list(model.traffic.exchanges(arrays=2 * SCALE, length=25))
    # An extended engine's list ends with hundreds of unsupported codes.
    del exchanges[len(exchanges) - len(bench.design.unsupported()[12:]) :]
    while exchanges:
        posts, beats = random.randint(1, 3), random.randint(1, 12)
        await bench.check([step for one in exchanges[:posts] for step in model.steps(one)])
        frame, exchanges = exchanges[posts : posts + beats], exchanges[posts + beats :]
        if frame:
            bench.start_batch(frame)
            await bench.streams.expect(frame)
        if random.random() < 0.3:
            await bench.check(model.report())
    await bench.check(read(reg.REG_SIZE, len(model.traffic.model.entries)))


@bus_test
async def accesses_cut_into_a_batch(bench: Bench) -> None:
    """The batch has the array's lower half, and the accesses its upper, so any order is right."""
    model, half = bench.model, bench.design.capacity // 2
    bench.pause_streams()
    commands = [Beat(code, random.randint(1, half), 1) for code in (UPDATE, SUM) * 20]
    frame = list(map(model.traffic.exchange, commands))
    bench.start_batch(frame)
    during = 0
    while bench.streams.sink.empty():
        index = half + random.randint(1, half)
        await bench.check(model.do(UPDATE, index, 1) + model.do(ACCESS, index))
        during += not bench.streams.source.idle()
        await bench.clocks(random.randint(0, 12))
    await bench.streams.expect(frame)
    assert during > 0, "no access ended in the course of the batch"
    await bench.check_entries()


@bus_test
async def a_blocked_access_times_out(bench: Bench) -> None:
    model, limit = bench.model, 2 ** int(bench.dut.LogTimeout.value)
    bench.port.delay = 0
    await bench.check(model.do(UPDATE, 1, 5) + write(reg.REG_KEY, 1))
    frame = await bench.block_machine()
    for access in Access(window(SUM, 1)), Access(reg.REG_COMMAND, UPDATE << INDEX_BITS | 1):
        start = get_sim_time("ns")
        await bench.check([(access, FAULT)])
        # The master and the port add a few clocks.
        assert limit <= (get_sim_time("ns") - start) / CLOCK_NS <= limit + 6
        assert await bench.status() == reg.STATUS_ERROR
        await bench.check(read(reg.REG_ERRORS, reg.ERRORS_TIMEOUT))
    bench.streams.sink.pause = False
    await bench.streams.expect(frame)
    await bench.check(model.do(SUM, 1))  # The write was not sent.


@bus_test
async def reset_register_frees_a_blocked_machine(bench: Bench) -> None:
    model, capacity = bench.model, bench.design.capacity
    await bench.check(model.do(CLEAR, 2) + model.do(UPDATE, 1, 5) + model.do(UPDATE, 3, 1))
    await bench.block_machine()
    await bench.check(write(reg.REG_KEY, 9) + write(reg.REG_RESET, 0) + read(reg.REG_SIZE, 2))
    await bench.check(write(reg.REG_RESET, 1))
    await bench.until_idle()
    bench.streams.sink.pause = False
    model.traffic.exchange(Beat(CLEAR, 0))
    await bench.check(read(reg.REG_SIZE, capacity) + read(reg.REG_KEY, 9) + model.do(SUM, capacity))
