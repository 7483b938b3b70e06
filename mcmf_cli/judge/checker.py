"""The special judge: is this output a right answer to this problem, and if not, why not?"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from mcmf_cli import solvers
from mcmf_cli.errors import PresentationError, WrongAnswerError, abridged, counted
from mcmf_cli.formats.assignment import shape_of
from mcmf_cli.formats.base import MATRIX, Format
from mcmf_cli.formats.reports import headline
from mcmf_cli.formats.text.spelling import to_utf8
from mcmf_cli.judge.certificate import Certifier, Fault
from mcmf_cli.judge.mean_cycle import improving_cycle
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, Solution
from mcmf_cli.verdicts import AC, PE, WA, Verdict

MOST_LISTED = 20  # steps of an improvement
SCALING_ADVICE = (
    "If you use cost scaling, check that costs are multiplied by n + 1, "
    "and that the last phase runs with epsilon = 1"
)


class Checker:
    """Solves the problem only when an output does not prove itself."""

    def __init__(self, problem: Problem, format: Format) -> None:
        self.problem = problem
        self.format = format
        self.certifier = Certifier(problem, format.first_vertex)

    @cached_property
    def best(self) -> Solution:
        solution = solvers.solve(self.problem)
        self.certifier.verify(solution)
        return solution

    @cached_property
    def text(self) -> bytes:
        """Gives the problem as an input."""
        return b"".join(self.format.write_problem(self.problem))

    @property
    def most_output(self) -> int:
        """Gives far more bytes than any answer needs, with room for comments."""
        return 2**20 + 256 * (self.problem.n + self.problem.m)

    def read(self, output: bytes) -> Solution:
        return self.format.read_answer(self.problem, to_utf8(output))

    def write(self, solution: Solution) -> bytes:
        return b"".join(self.format.write_answer(self.problem, solution))

    def judge(self, output: bytes) -> Verdict:
        try:
            claim = self.read(output)
        except PresentationError as error:
            return Verdict(PE, str(error))
        except WrongAnswerError as error:
            return Verdict(WA, str(error))
        if (fault := self.fault(claim)) is not None:
            return Verdict(WA, fault.message)
        return Verdict(AC, headline(self.problem, claim))

    def fault(self, claim: Solution) -> Fault | None:
        flows, potentials = claim.flows, claim.potentials
        if flows is None:
            return self._headline_fault(claim)
        if self.format.kind == MATRIX:
            return self._matrix_fault(flows, claim.cost)
        fault = self.certifier.flow_fault(flows, claim.value)
        if fault is not None and self.best.status == INFEASIBLE:
            return fault._replace(message=f"{fault.message}; {self._why_infeasible()}")
        if fault := fault or self.certifier.cost_fault(flows, claim.cost):
            return fault
        if potentials is not None:
            fault = self.certifier.slackness_fault(flows, potentials)
            if fault is None:
                return self._headline_fault(claim) if self.problem.terminals else None
        if (claim.status, claim.value) != (self.best.status, self.best.value):
            return self._headline_fault(claim)
        if claim.cost != self.best.cost:
            return self._improvement(flows, claim.cost)
        if fault is None or potentials is None:
            return None
        negated = self.certifier.slackness_fault(flows, [-each for each in potentials]) is None
        hint = " (negating them would do)" if negated else ""
        return fault._replace(
            message=f"your flow is optimal, your potentials are wrong{hint}: {fault.message}"
        )

    def _matrix_fault(self, chosen: Sequence[int], cost: int) -> Fault | None:
        """Tells the fault in rows and columns. The reader has given each row its own column."""
        if fault := self.certifier.cost_fault(chosen, cost, "the cells chosen"):
            return fault
        if cost == self.best.cost:
            return None
        cycle, _ = improving_cycle(self.problem, chosen, self.best.flows or ())
        saving = -sum(step.cost for step in cycle)
        rows, columns = shape_of(self.problem)
        entering = (step.arc for step in cycle if step.sign > 0)
        ends = sorted((self.problem.tail[arc], self.problem.head[arc] - rows) for arc in entering)
        moves = [
            f"row {row} to {f'column {column}' if column < columns else 'no column'}"
            for row, column in ends
            if row < rows
        ]
        verb = "save" if self.problem.cost_factor > 0 else "gain"
        change = f"{verb} {self.problem.cost_text(saving).lstrip('-')}"
        return Fault(
            f"your assignment is not optimal: {self._beside_the_optimum(cost)}; "
            f"these moves {change}: {abridged(moves, MOST_LISTED, 'rows in all')}",
            [step.arc for step in cycle],
        )

    def _beside_the_optimum(self, cost: int) -> str:
        given, best = map(self.problem.cost_text, (cost, self.best.cost))
        return f"it costs {given} and the optimum is {best}"

    def _why_infeasible(self) -> str:
        return f"the problem is infeasible: {self.certifier.explain_infeasible(self.best.cut, 10)}"

    def _headline_fault(self, claim: Solution) -> Fault | None:
        """Compare with the optimum."""
        best = self.best
        given, right = headline(self.problem, claim), headline(self.problem, best)
        if given == right:
            return None
        if best.status == INFEASIBLE:
            return Fault(f"you give {given}, but {self._why_infeasible()}", vertices=best.cut)
        if claim.status == INFEASIBLE and best.status == OPTIMAL:
            if self.write(claim) == self.write(best):
                return None  # where -1 means no flow, it may also be the cost
            return Fault(f"you say infeasible, but there is a flow, of {right}")
        if claim.value != best.value and claim.status == best.status:
            return Fault(f"the maximum flow is {best.value}, but you give {claim.value}")
        return Fault(f"the answer is {right}, but you give {given}")

    def _improvement(self, flows: Sequence[int], cost: int) -> Fault:
        """Gives a cycle that saves. If it saves the most for each arc, it shows the flow's ε."""
        cycle, is_best = improving_cycle(self.certifier.problem, flows, self.best.flows or ())
        unit = sum(step.cost for step in cycle)
        steps = [f"{step.sign:+} on {self.certifier.arc_name(step.arc)}" for step in cycle]
        kind = "negative" if self.problem.cost_factor > 0 else "positive"
        message = (
            f"your flow is not optimal: {self._beside_the_optimum(cost)}; "
            f"this {kind} cycle changes the cost by {self.problem.cost_text(unit)}: "
            f"{abridged(steps, MOST_LISTED, 'arcs in all')}"
        )
        if is_best and self.problem.cost_factor == 1:
            mean = Fraction(unit, len(cycle))
            message += f". It is the best cycle: {counted(len(cycle), 'arc')} of mean cost {mean}"
            message += f", so your epsilon is {-mean}"
            message += f". {SCALING_ADVICE}" if mean > -1 else ""
        return Fault(message, [step.arc for step in cycle])
