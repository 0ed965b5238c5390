"""Lemmas 3.5 and B.2, on the spectral radius of a non-negative matrix."""

from collections.abc import Iterator

import sympy
from z3 import And, If, Implies, Or, Real, Reals, RealVector, Sum

from proofs_checks.entry import entry
from proofs_checks.samples import generated, most_agents
from proofs_checks.solver import find_model
from proofs_checks.terms import exact, sums_keep_order
from proofs_checks.work import PROVED, Work, require
from verifier.model.instance import Instance


def influence_matrix(instance: Instance) -> sympy.Matrix:
    """The paper's L (Definition 3.2)."""
    matrix = sympy.zeros(len(instance))
    for source, target, weight in instance.influences():
        matrix[target, source] = sympy.Rational(weight / (instance.high[target] - instance.low[target]))
    return matrix


def _products_of_eigenvalues(matrix: sympy.Matrix) -> sympy.Poly:
    """Its largest real root is ρ², whatever the signs of the entries, so it assumes neither lemma.

    The eigenvalues of M ⊗ M are the products of two of M's, and each times its conjugate is among them.
    """
    square = sympy.kronecker_product(matrix, matrix)
    return sympy.Poly(square.to_DM().convert_to(sympy.QQ).charpoly(), sympy.Dummy()).sqf_part()


def radius_below_one(matrix: sympy.Matrix) -> bool:
    return not matrix.rows or not _products_of_eigenvalues(matrix).intervals(inf=1)


def _matrices(work: Work) -> Iterator[sympy.Matrix]:
    """Every other one has a diagonal, which the lemmas allow though L has none."""
    for index, instance in enumerate(generated(work, "continuous")):
        matrix = influence_matrix(instance)
        if index % 2:
            matrix += sympy.diag(*(sympy.Rational(low) / 2 for low in instance.low))
        if not matrix.is_zero_matrix:
            yield matrix


def _described(work: Work) -> str:
    return f"generated matrices of order 2 to {most_agents(work)}"


def _inverse_tells(matrix: sympy.Matrix) -> bool:
    rest = sympy.eye(matrix.rows) - matrix
    non_negative = rest.det() != 0 and min(rest.inv()) >= 0
    require(bool(non_negative) == radius_below_one(matrix), "the inverse and the spectral radius disagree")
    return True


@entry(
    "lemma-3.5",
    "Lemma 3.5",
    PROVED,
    "A non-negative matrix M has spectral radius below 1 exactly when I − M has a non-negative inverse.",
    uses=("lemma-b.2",),
    bounded=True,
    theorem="paper.Inverse.lemma_3_5",
    reading="The radius is the largest modulus of a complex eigenvalue.",
)
def inverse_test(work: Work) -> str:
    sums_keep_order(work)
    modulus, x, sum_x, ratio, sum_v = Reals("modulus x sum_x ratio sum_v")
    work.prove(
        "let x = (I − M)⁻¹·1; where an eigenvector's |v_i| / x_i is largest, its eigenvalue's modulus is below 1",
        given=[ratio > 0, modulus * ratio * x <= sum_v],
        needs={
            "(I − M)x = 1": x - sum_x == 1,
            "M and the inverse are non-negative": sum_x >= 0,
            "the ratio is largest here": sum_v <= ratio * sum_x,
        },
        then=modulus < 1,
    )
    a, b, c, d, first, second = Reals("m11 m12 m21 m22 lambda1 lambda2")
    determinant = (1 - a) * (1 - d) - b * c
    work.prove(
        "2 × 2, whose eigenvalues are real by Lemma B.2: the whole equivalence",
        given=[first + second == a + d, first * second == a * d - b * c],
        needs={"M is non-negative": And(a >= 0, b >= 0, c >= 0, d >= 0)},
        then=And(first < 1, first > -1, second < 1, second > -1)
        == And(determinant != 0, *(cofactor * determinant >= 0 for cofactor in (1 - d, b, c, 1 - a))),
    )
    work.test(_described(work), _matrices(work), _inverse_tells, work.size(40, 200))
    return (
        "Both directions for 2 × 2 matrices. For any n, only that a non-negative inverse gives a radius below "
        "1; there, linearity of sums, induction on their length, the triangle inequality and the choice of "
        "the largest ratio are left to a written argument."
    )


def _has_perron_vector(matrix: sympy.Matrix) -> bool:
    # λ² is a root too, so it is the largest one if it lies in that root's isolating interval.
    low, high = _products_of_eigenvalues(matrix).intervals(sqf=True)[-1]
    value, x = Real("lambda"), RealVector("x", matrix.rows)
    largest = value * value == exact(low) if low == high else value * value > exact(low)
    rows = (Sum(*(exact(m) * y for m, y in zip(row, x, strict=True))) for row in matrix.tolist())
    equations = (row == value * y for row, y in zip(rows, x, strict=True))
    found = find_model([value >= 0, largest, Sum(*x) == 1, *(y >= 0 for y in x), *equations])
    require(found is not None, "no non-negative eigenvector belongs to the spectral radius")
    return True


@entry(
    "lemma-b.2",
    "Lemma B.2",
    PROVED,
    "The spectral radius of a non-negative matrix is an eigenvalue with a non-negative eigenvector.",
    bounded=True,
    theorem="paper.Perron.lemma_B_2",
    reading="The radius is the largest modulus of a complex eigenvalue.",
)
def perron_vector(work: Work) -> str:
    a, b, c, d, first, second, x, y = Reals("m11 m12 m21 m22 lambda1 lambda2 x y")
    off_diagonal = {"non-negative off the diagonal": And(b >= 0, c >= 0)}
    work.prove(
        "2 × 2: the characteristic polynomial has real roots",
        needs=off_diagonal,
        then=(a + d) * (a + d) >= 4 * (a * d - b * c),
    )
    column = If(
        Or(b != 0, first != a),
        And(x == b, y == first - a),
        If(Or(c != 0, first != d), And(x == first - d, y == c), And(x == 1, y == 0)),
    )
    work.prove(
        "2 × 2: the larger root is the radius, and has this non-negative eigenvector",
        given=[first + second == a + d, first * second == a * d - b * c, column],
        needs=off_diagonal | {"non-negative on the diagonal": And(a >= 0, d >= 0), "the larger root": first >= second},
        then=And(
            first >= -second,
            And(x >= 0, y >= 0, Implies(x == 0, y > 0)),
            And(a * x + b * y == first * x, c * x + d * y == first * y),
        ),
    )
    # The radius is an algebraic number of degree up to order², which stalls z3 past order 4.
    small = (matrix for matrix in _matrices(work) if matrix.rows <= 4)
    work.test("generated matrices of order 2 to 4", small, _has_perron_vector, work.size(20, 60))
    return "For 2 × 2 matrices only. For any n it is the Perron–Frobenius theorem, which the paper cites."
