"""The outside masters of AXI4-Lite and Wishbone, behind one interface."""

import logging
import random
from abc import ABC, abstractmethod
from collections import Counter
from itertools import groupby
from typing import NamedTuple

import cocotb
from cocotb.handle import HierarchyObject, LogicObject
from cocotb.task import Task
from cocotb.triggers import RisingEdge
from cocotbext.axi import AxiLiteBus, AxiLiteMaster, AxiResp
from cocotbext.axi.axil_channels import AxiLiteAWTransaction, AxiLiteWTransaction
from cocotbext.wishbone.driver import WBOp, WishboneMaster

BUS_BYTES = 4
ALL_BYTES = 0b1111


class Access(NamedTuple):
    address: int
    data: int | None = None  # None in a read.
    strobe: int = ALL_BYTES


class Reply(NamedTuple):
    data: int = 0  # 0 after a write.
    error: bool = False


class Port(ABC):
    clock: LogicObject
    reset: LogicObject
    reset_level: bool
    irq: LogicObject
    MANNERS: tuple[str, ...]  # The ways in which the master may offer an access.
    PHASES: tuple[str, ...]  # What the wires may show in the course of one.

    def __init__(self) -> None:
        self.delay = 0.0  # The chance that the master holds back, for each channel and clock.
        self.seen: Counter[str] = Counter()  # How often each manner has occurred.

    @abstractmethod
    async def run(self, accesses: list[Access]) -> list[Reply]:
        """Makes the accesses in order, and as close together as the bus allows."""

    @abstractmethod
    async def run_together(self, reads: list[Access], writes: list[Access]) -> list[Reply]:
        """Keeps the order only within each list. Gives the reads' replies, then the writes'."""

    @abstractmethod
    def phases(self) -> dict[str, bool]:
        """Whether the wires now show each phase."""

    async def pulse_reset(self) -> None:
        """For one clock. The master forgets its accesses."""
        self.reset.value = self.reset_level
        await RisingEdge(self.clock)
        self.reset.value = not self.reset_level

    @abstractmethod
    def quiet(self) -> bool:
        """There is no reply that nobody asked for."""


class AxiLitePort(Port):
    MANNERS = ("address first", "data first", "address with data")
    PHASES = ("address only", "data only", "write waits", "write taken", "write response held")
    PHASES += ("read waits", "read taken", "read response held")

    def __init__(self, dut: HierarchyObject) -> None:
        super().__init__()
        self.clock, self.reset, self.reset_level, self.irq = dut.aclk, dut.aresetn, False, dut.irq
        logging.getLogger(f"cocotb.{dut._name}.s_axi").setLevel(logging.ERROR)
        bus = AxiLiteBus.from_prefix(dut, "s_axi")
        self.master = AxiLiteMaster(bus, self.clock, self.reset, self.reset_level)
        writer, reader = self.master.write_if, self.master.read_if
        self.aw, self.w, self.b = writer.aw_channel, writer.w_channel, writer.b_channel
        self.ar, self.r = reader.ar_channel, reader.r_channel
        self.tasks: list[Task[Reply]] = []
        cocotb.start_soon(self.pace_and_watch())

    async def pace_and_watch(self) -> None:
        """One task for all five channels, as each task costs time in every clock."""
        edge, writing = RisingEdge(self.clock), False
        channels = self.aw, self.w, self.b, self.ar, self.r
        while True:
            await edge
            for channel in channels:
                channel.pause = random.random() < self.delay
            address, data = self.aw.valid.value == 1, self.w.valid.value == 1
            if (address or data) and not writing:
                self.seen[self.MANNERS[address + 2 * data - 1]] += 1
            writing = address or data
            if writing and self.aw.ready.value == 1:
                writing = False
                self.seen["read beside write"] += self.ar.valid.value == 1

    async def one(self, access: Access) -> Reply:
        address, data, strobe = access
        if data is None:
            result = await self.master.read(address, BUS_BYTES)
            return self.reply(result.resp, int.from_bytes(result.data, "little"))
        lanes = [lane for lane in range(BUS_BYTES) if strobe >> lane & 1]
        if lanes and lanes[-1] - lanes[0] < len(lanes):
            chosen = data.to_bytes(BUS_BYTES, "little")[lanes[0] : lanes[-1] + 1]
            return self.reply((await self.master.write(address + lanes[0], chosen)).resp)
        # The master writes only a run of bytes. Its channels take any strobes.
        await self.aw.send(AxiLiteAWTransaction(awaddr=address))
        await self.w.send(AxiLiteWTransaction(wdata=data, wstrb=strobe))
        return self.reply(int((await self.b.recv()).bresp))

    @staticmethod
    def reply(response: int, data: int = 0) -> Reply:
        assert response in (AxiResp.OKAY, AxiResp.SLVERR)
        return Reply(data, response == AxiResp.SLVERR)

    async def overlap(self, accesses: list[Access]) -> list[Reply]:
        self.tasks = [cocotb.start_soon(self.one(access)) for access in accesses]
        return [await task for task in self.tasks]

    async def run(self, accesses: list[Access]) -> list[Reply]:
        # AXI keeps no order between reads and writes, so only accesses of one kind overlap.
        replies = []
        for _, alike in groupby(accesses, lambda access: (access.data is None, access.strobe)):
            replies += await self.overlap(list(alike))
        return replies

    async def run_together(self, reads: list[Access], writes: list[Access]) -> list[Reply]:
        return await self.overlap(reads + writes)

    def phases(self) -> dict[str, bool]:
        channels = self.aw, self.w, self.b, self.ar, self.r
        aw, w, b, ar, r = (channel.valid.value == 1 for channel in channels)
        aw_ready, _, b_ready, ar_ready, r_ready = (channel.ready.value == 1 for channel in channels)
        return {
            "address only": aw and not w,
            "data only": w and not aw,
            "write waits": aw and w and not aw_ready,
            "write taken": aw_ready,
            "write response held": b and not b_ready,
            "read waits": ar and not ar_ready,
            "read taken": ar_ready,
            "read response held": r and not r_ready,
        }

    async def pulse_reset(self) -> None:
        for task in self.tasks:
            task.cancel()
        await super().pulse_reset()

    def quiet(self) -> bool:
        return all(sink.empty() and sink.valid.value == 0 for sink in (self.b, self.r))


class WishbonePort(Port):
    """A standard master and a pipelined one share the wires, and chance gives each cycle to one."""

    MANNERS = ("standard", "pipelined")
    PHASES = ("no strobe", "write waits", "write ends", "read waits", "read ends")
    ERR = 2  # The master's code for a reply on that wire.

    def __init__(self, dut: HierarchyObject) -> None:
        super().__init__()
        self.dut = dut
        self.clock, self.reset, self.reset_level = dut.wb_clk_i, dut.wb_rst_i, True
        self.irq = dut.irq_o
        logging.getLogger(f"cocotb.{dut._name}.wb").setLevel(logging.WARNING)
        wires = {name: f"{name}_i" for name in ("cyc", "stb", "we", "adr", "sel")}
        wires |= {"datwr": "dat_i", "datrd": "dat_o", "ack": "ack_o", "err": "err_o"}
        # The model is pipelined if it is given a stall.
        self.masters = {
            mode: WishboneMaster(dut, "wb", self.clock, signals_dict=wires | stall)
            for mode, stall in (("standard", {}), ("pipelined", {"stall": "stall_o"}))
        }

    def operation(self, access: Access) -> WBOp:
        idle = 0
        while random.random() < self.delay:
            idle += 1
        return WBOp(access.address // BUS_BYTES, access.data, idle, access.strobe)

    async def run(self, accesses: list[Access]) -> list[Reply]:
        replies: list[Reply] = []
        while len(replies) < len(accesses):
            mode = random.choice(self.MANNERS)
            cycle = accesses[len(replies) :][: random.randint(1, 12)]
            results = await self.masters[mode].send_cycle(list(map(self.operation, cycle)))
            for access, result in zip(cycle, results, strict=True):
                data = int(result.datrd) if access.data is None else 0
                replies.append(Reply(data, result.ack == self.ERR))
            self.seen[mode] += len(cycle)
        return replies

    async def run_together(self, reads: list[Access], writes: list[Access]) -> list[Reply]:
        # Wishbone has one access at a time, so the nearest thing is to shuffle them together.
        accesses = reads + writes
        kinds = [access.data is None for access in random.sample(accesses, len(accesses))]
        places = {True: iter(range(len(reads))), False: iter(range(len(reads), len(accesses)))}
        order = [next(places[kind]) for kind in kinds]
        replies = await self.run([accesses[place] for place in order])
        return [reply for _, reply in sorted(zip(order, replies, strict=True))]

    def phases(self) -> dict[str, bool]:
        dut = self.dut
        wires = dut.wb_cyc_i, dut.wb_stb_i, dut.wb_we_i, dut.wb_ack_o
        cycle, strobe, write, ends = (wire.value == 1 for wire in wires)
        return {
            "no strobe": cycle and not strobe,
            "write waits": strobe and write and not ends,
            "write ends": write and ends,
            "read waits": strobe and not write and not ends,
            "read ends": not write and ends,
        }

    async def pulse_reset(self) -> None:
        await super().pulse_reset()
        # The model has no reset. B4 has a master end its cycle at the edge that samples one.
        self.dut.wb_cyc_i.value = self.dut.wb_stb_i.value = 0
        for master in self.masters.values():
            master.busy = False

    def quiet(self) -> bool:
        return self.dut.wb_ack_o.value == 0 and self.dut.wb_err_o.value == 0


class CfuPort(WishbonePort):
    """Wishbone, and our own driver of the custom instructions. `make soc` has a real CPU."""

    READ, WRITE = 4, 5

    def __init__(self, dut: HierarchyObject) -> None:
        super().__init__(dut)
        dut.cfu_cmd_valid.value = dut.cfu_rsp_ready.value = 0

    async def instruction(self, access: Access) -> int:
        dut = self.dut
        dut.cfu_cmd_function_id.value = self.READ if access.data is None else self.WRITE
        dut.cfu_cmd_inputs_0.value, dut.cfu_cmd_inputs_1.value = access.address, access.data or 0
        dut.cfu_cmd_valid.value = 1
        while True:
            dut.cfu_rsp_ready.value = ready = random.random() >= self.delay
            await RisingEdge(self.clock)
            if dut.cfu_cmd_ready.value == 1:
                dut.cfu_cmd_valid.value = 0
            if ready and dut.cfu_rsp_valid.value == 1:
                return int(dut.cfu_rsp_outputs_0.value)


def port_of(dut: HierarchyObject) -> Port:
    if hasattr(dut, "s_axi_awaddr"):
        return AxiLitePort(dut)
    return CfuPort(dut) if hasattr(dut, "cfu_cmd_valid") else WishbonePort(dut)
