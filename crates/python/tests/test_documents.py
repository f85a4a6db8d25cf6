"""The examples of the docstrings and the manual print what they say."""

import doctest
import re
import sys
from pathlib import Path

import adjugate
import pytest

ROOT = Path(__file__).parents[3]
PAGES = ["README.md", "docs/python.md", "crates/python/README.md"]


def test_docstrings() -> None:
    modules = [m for name, m in sys.modules.items() if name.startswith("adjugate")]
    results = [doctest.testmod(module) for module in modules]
    assert sum(result.failed for result in results) == 0
    functions = [getattr(adjugate, n) for n in adjugate.__all__ if n[0].islower()]
    assert all(
        f">>> {f.__name__}(" in f.__doc__.replace("inverse = ", "") for f in functions
    )
    assert sum(result.attempted for result in results) >= len(functions)


@pytest.mark.parametrize("page", PAGES)
def test_sessions(page: str) -> None:
    """That of the manual starts a Dask cluster, which listens only on loopback."""
    blocks = re.findall(
        r"```pycon\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL
    )
    session = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    result = doctest.DocTestRunner().run(session)
    assert result.failed == 0 < result.attempted
