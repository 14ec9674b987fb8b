"""cocotbext-axi's source and sink on `s_axis` and `m_axis`. Frames are bytes, as from a DMA."""

import logging

from cocotb.handle import HierarchyObject, LogicObject
from cocotbext.axi import AxiStreamBus, AxiStreamSink, AxiStreamSource
from list_model import Beat, Design, Exchange
from protocol_codes import CODE_BITS, HEAD_BITS, INDEX_BITS


def design_of(dut: HierarchyObject) -> Design:
    is_core = (
        int(dut.IsCore.value) != 0 if hasattr(dut, "IsCore") else not hasattr(dut, "HasSelect")
    )
    return Design(
        width=int(dut.WordBits.value),
        capacity=2 ** int(dut.LogCapacity.value),
        is_core=is_core,
        has_select=is_core or int(dut.HasSelect.value) != 0,
        extended=not is_core and int(dut.Extended.value) != 0,
    )


class Streams:
    def __init__(
        self, dut: HierarchyObject, clock: LogicObject, reset: LogicObject, reset_level: bool
    ) -> None:
        self.design = design_of(dut)
        self.beat_bytes = len(dut.s_axis_tdata) // 8
        for port in "s_axis", "m_axis":
            logging.getLogger(f"cocotb.{dut._name}.{port}").setLevel(logging.WARNING)
        timing = {"clock": clock, "reset": reset, "reset_active_level": reset_level}
        self.source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), **timing)
        self.sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), **timing)

    def clear(self) -> None:
        self.source.clear()
        self.sink.clear()

    def assert_quiet(self) -> None:
        assert self.sink.empty() and self.sink.idle(), "a response came with no command"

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

    def to_bytes(self, beats: list[Beat]) -> bytes:
        return b"".join(self.pack(beat).to_bytes(self.beat_bytes, "little") for beat in beats)

    def send(self, beats: list[Beat]) -> None:
        self.source.send_nowait(self.to_bytes(beats))

    async def receive(self) -> list[Beat]:
        data, size = bytes(await self.sink.recv()), self.beat_bytes
        words = (int.from_bytes(data[at : at + size], "little") for at in range(0, len(data), size))
        return list(map(self.unpack, words))

    async def expect(self, frame: list[Exchange]) -> None:
        responses = await self.receive()
        assert len(responses) == len(frame), "tlast came on the wrong beat"
        for (command, expected), response in zip(frame, responses, strict=True):
            assert response == expected, f"the response to {command}"
