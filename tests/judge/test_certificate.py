"""The certificate check refuses each kind of false proof."""

import pytest
from support import proven

from mcmf_cli.errors import CertificateError
from mcmf_cli.judge.certificate import Certifier
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, Solution

B_FLOW = Problem.from_rows([2, -2], [(0, 1, 0, 2, 1), (0, 1, 0, 2, 5)])
MAX_FLOW = Problem.from_rows([0, 0], [(0, 1, 0, 2, 0)], (0, 1))


@pytest.mark.parametrize(
    ("problem", "solution", "rule"),
    [
        (B_FLOW, Solution(OPTIMAL, -2, [3, -1], [-1, 0]), "bounds: arc 0 .* upper bound 2"),
        (B_FLOW, Solution(OPTIMAL, 1, [1, 0], [-1, 0]), "conservation: vertex 0"),
        (B_FLOW, Solution(OPTIMAL, 3, [2, 0], [-1, 0]), "flows cost 2, but the total given is 3"),
        (B_FLOW, Solution(OPTIMAL, 2, [2, 0], [0, 0]), "slackness: arc 0 .* positive"),
        (B_FLOW, Solution(OPTIMAL, 2, [2, 0], [-6, 0]), "slackness: arc 1 .* negative"),
        (B_FLOW, Solution(OPTIMAL, 2), "no flows"),
        (B_FLOW, Solution(INFEASIBLE, cut=[0]), "does not prove infeasibility"),
        (MAX_FLOW, Solution(OPTIMAL, 0, [1], [0, 0], 1, [0]), "1 is the maximum"),
        (MAX_FLOW, Solution(OPTIMAL, 0, [0], [0, 0], 0, [0, 1]), "0 is the maximum"),
    ],
)
def test_false_proofs(problem, solution, rule):
    with pytest.raises(CertificateError, match=rule):
        Certifier(problem).verify(solution)


def test_an_explanation_counts_lower_bounds_into_the_set():
    problem = Problem.from_rows([0, 0], [(1, 0, 5, 9, 0), (0, 1, 0, 3, 0)])
    assert Certifier(problem).explain_infeasible(proven(problem).cut) == (
        "the vertex set {0} must send out 0, but its arcs can carry out at most -2"
    )
