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


@needs_linux
def test_a_refused_allocation_is_a_memory_error() -> None:
    """The limit of the call is so high that only the system can refuse."""
    script = """
        import adjugate
        from resource import RLIMIT_AS, getpagesize, getrlimit, setrlimit
        column, row = [[2**8000]] * 1000, [[2**8000] * 1000]
        before = getrlimit(RLIMIT_AS)
        mapped = int(open("/proc/self/statm").read().split()[0]) * getpagesize()
        setrlimit(RLIMIT_AS, (mapped + 90 * 2**20, before[1]))
        try:
            adjugate.mul(column, row, max_memory="1P", threads=1)
        except MemoryError as error:
            print(error)
        setrlimit(RLIMIT_AS, before)
        print(adjugate.det([["x", 1], [1, "x"]], threads=1))
    """
    assert run_script(script) == "the system refused more memory\nx^2 - 1\n"


@pytest.mark.parametrize("n", [2, 100])
def test_a_panic_is_an_exception(n: int) -> None:
    """The Python half never makes an operand with too few entries."""
    operand = ("integers", (n, n), _native.Integers([1]), None, None, None)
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
