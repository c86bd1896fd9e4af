import asyncio
import math
import struct
import threading
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pymodbus.server import ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice
from pytest import approx

from sensors.drivers.modbus import ModbusMaster
from sensors.drivers.modbus_registers import Point, plan_requests
from tests.support.listening import listening
from tests.support.waiting import free_port, until
from tests.support.wire import RtuBus, crc, float_registers


def master(*points, rtu=True, timeout_s=0.3):
    return ModbusMaster(points, rtu=rtu, poll_s=0.02, timeout_s=timeout_s)


@pytest.mark.parametrize(
    ("kind", "order", "words", "value"),
    [
        ("float32", "ABCD", [0x3FC0, 0x0000], 1.5),
        ("float32", "CDAB", [0x0000, 0x3FC0], 1.5),
        ("float32", "DCBA", [0xDA77, 0xFB41], 31.4335),
        ("float32", "BADC", [36543, 31508], -1.11),
        ("int16", "ABCD", [0xFFFE], -2),
        ("uint16", "ABCD", [0xFFFE], 65534),
        ("uint16", "BADC", [0x0100], 1),
        ("int32", "CDAB", [0xFFFE, 0xFFFF], -2),
        ("uint32", "ABCD", [1, 2], 65538),
    ],
)
def test_every_type_and_byte_order(kind, order, words, value):
    with (
        RtuBus({7: dict(enumerate(words, 10))}) as bus,
        listening(bus.url, master(Point("x", 7, 10, kind, order))) as heard,
    ):
        assert heard.values("x")[0] == approx(value, abs=1e-4)


def test_neighbouring_registers_are_fetched_in_one_request():
    points = [Point(f"t{index}", 1, 2 * index) for index in range(52)]
    with RtuBus({1: float_registers(range(52))}) as bus, listening(bus.url, master(*points)) as heard:
        assert heard.values("t51")[0] == 51
        assert set(bus.requests) == {(1, 3, 0, 104)}


@given(st.sets(st.tuples(st.integers(1, 2), st.integers(0, 300), st.sampled_from(["int16", "float32"]))))
def test_requests_cover_each_point_once_and_no_unused_register(places):
    points = [Point(str(place), *place) for place in places]
    requests = plan_requests(points)
    assert sorted(point.channel for each in requests for point in each.points) == sorted(map(str, places))
    for request in requests:
        used = {register for point in request.points for register in range(point.register, point.end)}
        assert used == set(range(request.start, request.start + request.count))


def test_not_a_number_and_a_wrong_register_spoil_only_their_own_channels():
    points = [Point(name, 1, 2 * index) for index, name in enumerate(["good", "nan", "absent"])]
    with RtuBus({1: float_registers([2.5, math.nan])}) as bus, listening(bus.url, master(*points)) as heard:
        assert [heard.values(name)[0] for name in ("good", "nan", "absent")] == [2.5, None, None]
        assert "exception 2" in heard.of("absent")[0].fault


def test_a_late_reply_is_not_taken_for_the_answer_to_the_next_request():
    def late_at_first(request, reply):
        if len(bus.requests) == 1:
            time.sleep(0.45)
        return reply

    memory = float_registers([1.0]) | float_registers([2.0], 10)
    bus = RtuBus({1: memory}, late_at_first)
    with bus, listening(bus.url, master(Point("a", 1, 0), Point("b", 1, 10))) as heard:
        assert (set(heard.values("a", 3)), set(heard.values("b", 3))) == ({1.0}, {2.0})


@pytest.mark.parametrize(
    "mangle", [lambda request, reply: request + reply, lambda request, reply: b"\x00" + reply], ids=["echo", "noise"]
)
def test_an_echo_or_a_stray_byte_before_the_reply_is_passed_over(mangle):
    with RtuBus({1: float_registers([1.5])}, mangle) as bus, listening(bus.url, master(Point("x", 1, 0))) as heard:
        assert heard.values("x")[0] == 1.5


@pytest.mark.parametrize(
    "mangle",
    [
        lambda request, reply: crc(reply[:2] + b"\x02" + reply[3:5]),
        lambda request, reply: reply[:3] + b"\x55" + reply[4:],
        lambda request, reply: crc(b"\x02" + reply[1:-2]),
    ],
    ids=["short", "corrupt", "another unit's"],
)
def test_a_spoilt_reply_gives_no_value(mangle):
    with RtuBus({1: float_registers([1.5])}, mangle) as bus, listening(bus.url, master(Point("x", 1, 0))) as heard:
        until(lambda: len(bus.requests) >= 2)
        assert {reading.value for reading in heard} <= {None}


def test_a_dead_unit_does_not_starve_the_rest():
    points = Point("dead", 1, 0), Point("alive", 2, 0)
    with RtuBus({2: float_registers([1.5])}) as bus, listening(bus.url, master(*points)) as heard:
        heard.values("alive", 20)
        assert not heard.of("dead")
        assert sum(unit == 1 for unit, *_ in bus.requests) <= 5


def test_an_adapter_may_be_absent_at_start_and_come_back_as_another_device(tmp_path):
    by_id = tmp_path / "usb-adapter"
    with listening(f"serial://{by_id}", master(Point("x", 1, 0))) as heard:
        until(lambda: heard.source.fault)
        for value in (1.0, 2.0):
            with RtuBus({1: float_registers([value])}) as bus:
                by_id.symlink_to(bus.path)
                until(lambda value=value: value in heard.values("x"))
            by_id.unlink()


def test_tcp_against_the_pymodbus_server():
    port, loop = free_port(), asyncio.new_event_loop()
    words = list(struct.unpack(">2H", struct.pack(">f", 4.25)))

    async def serve():
        device = SimDevice(id=3, simdata=[SimData(20, values=words, datatype=DataType.REGISTERS)])
        server = ModbusTcpServer(device, address=("127.0.0.1", port))
        await server.serve_forever(background=True)
        return server

    threading.Thread(target=loop.run_forever, daemon=True).start()
    points = Point("holding", 3, 20), Point("input", 3, 20, table="input")
    with listening(f"tcp://127.0.0.1:{port}", master(*points, rtu=False)) as heard:
        until(lambda: heard.source.fault)
        server = asyncio.run_coroutine_threadsafe(serve(), loop).result()
        assert (heard.values("holding")[0], heard.values("input")[0]) == (4.25, 4.25)
    asyncio.run_coroutine_threadsafe(server.shutdown(), loop).result()
    loop.call_soon_threadsafe(loop.stop)
