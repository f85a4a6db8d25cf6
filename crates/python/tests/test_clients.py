"""Matrices from the programs that people have."""

import adjugate
import pytest
import sympy


def test_the_mass_matrix_of_a_pendulum_on_a_cart() -> None:
    from sympy.physics.mechanics.models import n_link_pendulum_on_cart

    mass = n_link_pendulum_on_cart(2).mass_matrix
    found = adjugate.inv(mass)
    angles = sorted(mass.atoms(sympy.core.function.AppliedUndef), key=str)
    constants = sorted(mass.free_symbols, key=str)
    point = {e: sympy.Rational(k + 2, 7) for k, e in enumerate(angles + constants)}
    error = found.xreplace(point).n(40) - mass.xreplace(point).n(40).inv()
    assert len(angles) == 2 and error.norm() < 1e-30


def test_the_nodal_matrix_of_a_circuit() -> None:
    lcapy = pytest.importorskip("lcapy", reason="Lcapy is too heavy to be required")
    circuit = lcapy.Circuit(
        """
        V1 1 0 step
        R1 1 2
        C1 2 0
        L1 2 3
        R2 3 0
        """
    )
    analysis = circuit.laplace().nodal_analysis(node_prefix="n")
    voltages = adjugate.solve(analysis.A, analysis.b)
    assert (
        (voltages - analysis.A.LUsolve(analysis.b))
        .applyfunc(sympy.cancel)
        .is_zero_matrix
    )
    # The second has a row for each current, and is of Lcapy's own class.
    for a in (analysis.A, circuit.laplace().modified_nodal_analysis().A):
        found = adjugate.inv(a)
        assert type(found) is type(a)
        plain = [sympy.Matrix(*m.shape, m.flat()) for m in (found, a)]
        assert (plain[0] * plain[1]).applyfunc(sympy.cancel) == sympy.eye(a.rows)
