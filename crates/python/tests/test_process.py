"""The package as a guest in its process: threads, signals, memory and forks."""

import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import adjugate
import pytest
from adjugate import _native
from helpers import inverse, random_rows, run_script

needs_linux = pytest.mark.skipif(
    sys.platform != "linux", reason="it uses Linux's limits"
)


def test_calls_from_many_threads() -> None:
    matrices = [random_rows(n, n, 30, seed=n) for n in range(1, 13)]
    with ThreadPoolExecutor(12) as pool:
        assert list(pool.map(adjugate.inv, matrices)) == list(map(inverse, matrices))


def test_an_interrupt_ends_a_call() -> None:
    """The timer can only run if the call has released the GIL."""
    script = """
        import adjugate, random, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        a = [[random.getrandbits(3000) for _ in range(200)] for _ in range(200)]
        threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
        try:
            adjugate.det(a, threads=1)
        except KeyboardInterrupt:
            print(adjugate.det([["x"]], threads=1))
    """
    assert run_script(script) == "x\n"


@needs_linux
def test_calls_after_a_fork() -> None:
    script = """
        import adjugate, functools, multiprocessing, random, warnings
        warnings.simplefilter("ignore", DeprecationWarning)
        sizes = [3, 150]
        matrices = [[[random.randrange(99) for _ in range(n)] for _ in range(n)] for n in sizes]
        det = functools.partial(adjugate.det, mod=2**61 - 1, threads=2)
        expected = list(map(det, matrices))
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(det, matrices) == expected)
            try:
                pool.map(adjugate.inv, [[[0]]])
            except adjugate.SingularMatrixError:
                print("singular")
    """
    assert run_script(script) == "True\nsingular\n"


LIMITING = """
        import adjugate, ctypes, os, time
        from resource import RLIMIT_AS, getpagesize, getrlimit, setrlimit
        before, libc = getrlimit(RLIMIT_AS), ctypes.CDLL(None)
        def size(field):
            with open("/proc/self/statm") as sizes:
                return int(sizes.read().split()[field]) * getpagesize()
        def leave(mebibytes):
            setrlimit(RLIMIT_AS, (size(0) + mebibytes * 2**20, before[1]))
        def frees_all_but(mebibytes):
            deadline = time.monotonic() + 20
            while size(1) > mebibytes * 2**20 and time.monotonic() < deadline:
                getattr(libc, "malloc_trim", int)(0)
                time.sleep(0.02)
            return time.monotonic() < deadline
"""


@needs_linux
def test_a_refused_job_is_a_memory_error_and_frees_its_memory() -> None:
    """The limit of the call is so high that only the system can refuse."""
    script = """
        column = [[f"2^80000*x + {i}*y"] for i in range(200)]
        leave(300)
        try:
            adjugate.mul(column, [["x + 1"] * 200], max_memory="1P", threads=1)
        except MemoryError as error:
            print(error)
        print(frees_all_but(100), adjugate.det([["x", 1], [1, "x"]], threads=1))
    """
    expected = "the system refused more memory\nTrue x^2 - 1\n"
    assert run_script(LIMITING + script) == expected


@needs_linux
def test_a_job_that_cannot_end_does_so_once_there_is_room() -> None:
    script = """
        leave(60)
        try:
            adjugate.mul([[2**80000]] * 85, [[3] * 85], max_memory="1P", threads=1)
        except MemoryError as error:
            print(error)
        setrlimit(RLIMIT_AS, before)
        while len(os.listdir("/proc/self/task")) > 1:
            time.sleep(0.02)
        print(frees_all_but(60), adjugate.det([["x"]], threads=1))
    """
    assert run_script(LIMITING + script) == "the system refused more memory\nTrue x\n"


@needs_linux
def test_no_call_ends_a_process_that_has_no_memory_left() -> None:
    """Each child uses all up, and then frees one block."""
    script = """
        libc.malloc.restype = ctypes.c_void_p
        libc.free.argtypes = [ctypes.c_void_p]
        small = [[1, 2], [3, 2**60]]
        calls = [(f, a) for f in (adjugate.inv, adjugate.smith, adjugate.compact_inverse)
                 for a in (small, [[2**99]], [["x"]], [[0]])]
        sizes = [2**20, 2**12, *range(1024, 0, -16)]
        statuses = set()
        for left in [0, 64, 700, 2**12, 2**15, 99_000, 2**17, 2**20, 2**24]:
            if os.fork() == 0:
                block, refusals = left and libc.malloc(left), 0
                leave(0)
                for chunk in sizes:
                    while libc.malloc(chunk):
                        pass
                libc.free(block)
                for f, a in calls:
                    try:
                        f(a)
                    except MemoryError:
                        refusals += 1
                    except adjugate.SingularMatrixError:
                        pass
                setrlimit(RLIMIT_AS, before)
                os._exit(int(not refusals or adjugate.det(small) != 2**60 - 6))
            statuses.add(os.wait()[1])
        print(statuses)
    """
    assert run_script(LIMITING + script) == "{0}\n"


@pytest.mark.parametrize("n", [2, 100])
def test_a_panic_is_an_exception(n: int) -> None:
    """The Python half never makes an operand with too few entries."""
    operand = ("integers", (n, n), _native.Integers.of([1]), None, None, None)
    with pytest.raises(RuntimeError, match="a fault in adjugate"):
        _native.compute("det", [operand], {})  # type: ignore[list-item]
    assert adjugate.rank(random_rows(n, 2, 5)) == 2


@pytest.mark.parametrize(
    "command",
    [
        [str(Path(sysconfig.get_path("scripts"), "adjugate"))],
        [sys.executable, "-m", "adjugate"],
    ],
    ids=["script", "module"],
)
def test_the_command(command: list[str]) -> None:
    def run(*arguments: str) -> tuple[int, str]:
        done = subprocess.run(
            [*command, *arguments],
            input="[1 x; 1 x]",
            capture_output=True,
            text=True,
            check=False,
        )
        return done.returncode, done.stdout

    assert run("rank", "-") == (0, "1\n")
    assert run("inv", "-") == (1, "")
    assert run("--version") == (0, f"adjugate {adjugate.__version__}\n")
