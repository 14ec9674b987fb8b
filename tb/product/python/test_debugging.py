import pickle

import numpy as np
import pytest
import uwram

both_machines = pytest.mark.parametrize("machine", ["core", "iss"])

DOUBLING = ".reg X, u1\nbcast X, STEP\nagain: ladd X, X, X\nhalt"
COUNTING = """
.reg n, s1
.reg total, s2
start:  ld    n, [0]
loop:   add   total, total, n
.block
.reg t, s3
        sub   t, n, 1
        mov   n, t
.endblock
test:   bnez  n, loop
.block
.reg t, s4
done:   mov   t, 7
        st    total, [1]
.endblock
        halt
"""


def open_keys(machine, **options):
    source = uwram.example("predecessor")
    return uwram.open(machine, 1, width=32, microcode=source, unsigned=True, **options)


@both_machines
def test_named_commands(machine):
    keys = open_keys(machine, profile=True)
    assert keys.commands == ["insert", "delete", "predecessor"]
    keys.send("insert", value=[10, 20, 30])
    assert keys.send("delete", value=30) == (True, 1, 0)
    got = keys.send("predecessor", value=[25, 20, 5])
    assert (got.found.tolist(), got.value.tolist()) == ([True, True, False], [20, 20, 0])
    assert (got.found.dtype, got.value.dtype) == (bool, np.uint64)
    assert keys.send("predecessor", [[1], [2]], [5, 15]).index.tolist() == [[0, 1], [0, 2]]
    assert keys.send("predecessor", value=[]).found.shape == (0,)
    assert keys.run([("insert", 3), ("predecessor", 9, 4), ("predecessor",)]) == [
        (True, 1, 0),
        (True, 3, 9),
        (False, 0, 0),
    ]
    statistics = keys.statistics()
    counts = {name: row["count"] for name, row in statistics["ops"].items()}
    assert counts == {"insert": 4, "delete": 1, "predecessor": 9}
    assert keys.profile().total.instructions == statistics["instructions"]

    with pytest.raises(uwram.RefusalError, match=r"batch\[1\]: insert\(2147483648\)"):
        keys.send("insert", value=[40, 2**31, 50])
    assert keys.send("predecessor", value=2**32 - 1).value == 50
    with pytest.raises(ValueError, match="choose from insert, delete"):
        keys.send("successor")
    with pytest.raises(TypeError, match="insert takes"):
        keys.run([("insert", 1, 2, 3)])
    with pytest.raises(ValueError, match="insert: value"):
        keys.send("insert", value=2**32)


def test_a_pickled_program_keeps_its_names():
    program = pickle.loads(pickle.dumps(uwram.assemble(uwram.example("predecessor"))))
    assert uwram.open("iss", 1, 16, microcode=program).send("insert", value=1).found
    assert uwram.debug(program, 16, machine="iss").registers["dict_key"] == 0


@both_machines
def test_memory_can_be_written(machine):
    for held in (
        uwram.open(machine, 4, 16),
        uwram.execute("halt", 16, machine=machine),
        uwram.debug("halt", 16, machine=machine),
    ):
        held.memory[1:4] = np.array([3, -1, 65535])
        held.memory[-1] = 9
        held.memory[8:4:-2] = [1, 2]
        held.memory[9:11] = 5
        held.memory[3:3] = []
        for key, value, error in [
            (slice(1, 3), [1, 2, 3], ValueError),
            (slice(1, 3), [1, 65536], ValueError),
            (1, 1.5, TypeError),
            (4097, 1, IndexError),
        ]:
            with pytest.raises(error):
                held.memory[key] = value
        assert held.memory[:12].tolist() == [0, 3, -1, -1, 0, 0, 2, 0, 1, 5, 5, 0]
        assert held.memory[4096] == 9
    with pytest.raises(ValueError, match="cannot be written"):
        uwram.open("stream", 4, 16).memory[1] = 1


def test_constants_and_warnings():
    done = uwram.execute("li s1, K\nst s1, [0]\nhalt", 64, unsigned=True, define={"K": 2**64 - 3})
    assert done.memory[0] == 2**64 - 3
    shared = ".reg a, s1\n.reg b, s1\nmov a, 1\nmov b, 2\nst a, [0]\nhalt"
    for function in (uwram.assemble, uwram.execute, uwram.debug):
        with pytest.warns(UserWarning, match="'a' and 'b' share s1") as caught:
            function(shared)
        assert caught[0].filename == __file__
    with pytest.raises(ValueError, match="assembled already"):
        uwram.execute(uwram.assemble("halt"), define={"K": 1})
    with pytest.raises(TypeError, match="define: K"):
        uwram.assemble("halt", define={"K": 1.0})


@both_machines
def test_a_step_shows_its_lanes(machine):
    run = uwram.debug(DOUBLING, width=16, define={"STEP": 3}, machine=machine)
    run.memory[0:2] = [7, 8]
    run.until("again")
    assert run.where == "<source>:3: pc 1, `ladd X, X, X`"
    run.step()
    assert run.registers["X"].tolist() == run.registers["u1"].tolist() == [6] * 16
    run.step(5)
    assert (run.state, run.pc, run.instructions) == ("halted", 2, 3)
    with pytest.raises(uwram.StopError, match="has halted"):
        run.step()


def test_the_cycles_are_the_cores():
    run = uwram.debug(COUNTING, 16)
    run.memory[0] = 700
    run.until("start")
    assert run.instructions == 0
    for n in (700, 699):
        run.until("loop")
        assert run.registers["n"] == n
    run.run()
    done = uwram.execute(COUNTING, 16, {0: 700})
    assert (run.instructions, run.cycles) == (done.instructions, done.cycles)
    assert run.memory[1] == done.memory[1]


@both_machines
def test_registers_by_name(machine):
    run = uwram.debug(COUNTING, 16, machine=machine, limit=100)
    with pytest.raises(uwram.LimitError, match="did not reach 'done' in 100 instructions"):
        run.until("done")
    run.until("loop")
    with pytest.raises(KeyError, match="n, total"):
        run.registers["t"]
    run.registers["n"] = 3
    run.registers["total"] = -1
    run.registers["u2"] = range(16)
    run.step(2)
    assert (run.registers["t"], run.registers["u2"][15], run.cycles) == (2, 15, None)
    run.until("done")
    run.step()
    assert run.registers["t"] == run.registers["s4"] == 7
    for name, value in [("s0", 1), ("n", 65536), ("u2", [1, 2])]:
        with pytest.raises(ValueError, match=name):
            run.registers[name] = value
    with pytest.raises(ValueError, match="no label 'lop'; it has start, loop, test, done"):
        run.until("lop")
    with pytest.raises(uwram.StopError, match="did not reach 'loop'"):
        run.until("loop")
    assert run.memory[1] == 5


@both_machines
def test_commands_and_traces(machine, capsys):
    run = uwram.debug(uwram.example("predecessor"), 16, machine=machine)
    with pytest.raises(uwram.MachineError, match="waits for a command"):
        run.until("do_insert")
    run.send("insert", value=[10, 200])
    run.send("predecessor", value=[99, 3])
    run.send("sum")
    run.trace(["not_found"], hex=True)
    run.until("split")
    assert (run.registers["x"], run.registers["path"]) == (200, 1)
    run.run()
    assert [(each.status, each.value) for each in run.responses] == [
        *[("ok", 1), ("ok", 1), ("ok", 10)],
        *[("not found", 0), ("unsupported command", 0)],
    ]
    assert capsys.readouterr().out.split()[1:] == ["refuse", "not_found"]
    run.memory[3000] = 1
    assert run.state == "waiting"
    assert machine == "iss" or run.cycles > run.instructions


@both_machines
def test_faults_name_their_lanes(machine):
    source = "bcast u1, 500\nscan u1, u1\ngather u1, [u1]\nhalt"
    run = uwram.debug(source, 16, machine=machine)
    for attempt in (run.run, run.step, lambda: uwram.execute(source, 16, machine=machine)):
        with pytest.raises(uwram.StopError, match=r"<source>:3: .* lane 8 names address 4500"):
            attempt()
    assert (run.state, run.registers["u1"][8]) == ("faulted", 4500)

    source = ".command go, go\nrecv s1, s2\ngo: uset u1, 5\nscatter u1, [u2]\nreply s0\nhalt"
    run = uwram.debug(source, 16, machine=machine, check_scatters=True)
    run.send("go")
    sums = uwram.open(machine, 1, 16, microcode=source, check_scatters=True)
    for attempt in (run.run, lambda: sums.send("go")):
        with pytest.raises(uwram.CollisionError, match="lanes 0 and 1 collide at address 0"):
            attempt()
