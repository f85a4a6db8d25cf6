"""The package's own exceptions and its warning."""


class SingularMatrixError(ValueError):
    """The matrix has no inverse in its ring."""

    __module__ = "adjugate"


class InconsistentSystemError(ValueError):
    """The system has no solution."""

    __module__ = "adjugate"


class AdjugateWarning(UserWarning):
    """An entry may have been misunderstood, or a result rests on an assumption."""

    __module__ = "adjugate"
