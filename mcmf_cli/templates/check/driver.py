"""A driver on trial: what it offers, and how its answers are read."""

from __future__ import annotations

import re
from collections.abc import Collection
from copy import copy
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from mcmf_cli.cases.convert import convert
from mcmf_cli.errors import WrongAnswerError
from mcmf_cli.formats import FORMATS
from mcmf_cli.formats.base import MAX_FLOW, Format
from mcmf_cli.formats.rules import LOWER_BOUNDS
from mcmf_cli.formats.text.words import Words, read_first_line
from mcmf_cli.judge.certificate import Fault
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import INFEASIBLE, OPTIMAL, Problem, Solution
from mcmf_cli.programs import project
from mcmf_cli.programs.languages import PYTHON
from mcmf_cli.programs.program import NEXT_CASE, Run
from mcmf_cli.templates.check import shapes
from mcmf_cli.templates.drivers.harness import ANY_TERMINALS, TOTALS_ONLY
from mcmf_cli.templates.recognise import OWN_PART, format_of_old_driver, template_language
from mcmf_cli.trials.subjects import UsersProgram

# The rows that code promises. LOWER_BOUNDS is one too.
NEAR_TIES, LIMIT, SUPPLIES = "near ties", "flow limit", "supplies"
NO_ANSWER, FLOWS, POTENTIALS = INFEASIBLE, "flows", "potentials"
# Comments, strings and the paths of files are no code.
_STRING = r'"(?:\\.|[^"\\\n])*"'
_CPP_TEXT = rf"//.*|/\*[\s\S]*?\*/|#\s*include.*|'\\?.'|{_STRING}"
_PYTHON_TEXT = rf"#.*|('{{3}}|\"{{3}})[\s\S]*?\1|'(?:\\.|[^'\\\n])*'|{_STRING}"


class Offers(NamedTuple):
    """What a driver uses, it promises. So a mended one needs no other description."""

    uses: frozenset[str]  # our names, less `my_`
    only_format: str | None = None  # for a driver that was saved by release 0.5
    closing: str | None = None  # how a case is made a circulation, for a solver that needs one
    takes_terminals: bool = False  # whether they are arguments, and so may be any two vertices

    @property
    def has_terminals(self) -> bool:
        return not self.has_supplies and self.closing is None

    @property
    def has_supplies(self) -> bool:
        return bool({"supply", "supplies"} & self.uses)

    @property
    def needs_amount(self) -> bool:
        """Says whether it must be told how much to send, as all but a maximum flow must."""
        is_told = "amount" in self.uses and "has_amount" not in self.uses
        return is_told or not self.has_terminals or self.only_format == "cses"

    @property
    def tells_a_shortfall(self) -> bool:
        """Says whether it shows that a case has no answer."""
        return bool({"flow", "infeasible"} & self.uses)

    @property
    def formats(self) -> list[str]:
        """Gives those that it reads. The first is for the plain cases."""
        if self.only_format or not self.has_terminals:
            return [self.only_format or "yosupo"]
        reads = {
            "loj102": not self.needs_amount,
            "cses": "amount" in self.uses,
            "luogu": self.takes_terminals and not self.needs_amount,
            "yosupo": True,
        }
        return [name for name, is_read in reads.items() if is_read]

    @property
    def promises(self) -> list[str]:
        """Each row also has the features of the earlier rows that were right."""
        offered = {
            NEAR_TIES: True,
            LIMIT: "amount" in self.uses and bool({"flow", "has_amount"} & self.uses),
            LOWER_BOUNDS: "lower" in self.uses,
            SUPPLIES: self.has_supplies,
            NO_ANSWER: "infeasible" in self.uses and (self.needs_amount or "lower" in self.uses),
            FLOWS: "print_flow" in self.uses,
            POTENTIALS: "print_potential" in self.uses,
        }
        return [row for row, is_offered in offered.items() if is_offered]


def offers_of(driver: Path) -> Offers:
    harness, _, own_part = project.text_of(driver).partition(OWN_PART)
    code = re.sub(_PYTHON_TEXT if template_language(driver) is PYTHON else _CPP_TEXT, "", own_part)
    uses = frozenset(re.findall(r"(?<![.\w])my_(\w+)", code))
    is_passed = all(re.search(rf"[(,] *my_{end} *[,)]", code) for end in ("source", "sink"))
    return Offers(uses, format_of_old_driver(driver), None, is_passed and ANY_TERMINALS in harness)


@dataclass(frozen=True)
class Driver(UsersProgram):
    offers: Offers

    @property
    def forks(self) -> bool:
        return super().forks and not self.offers.only_format

    def checker_for(self, checker: Checker) -> Checker:
        if isinstance(checker, DriverChecker):
            return checker
        problem, format = checker.problem, checker.format
        if format.name not in self.offers.formats:
            format = FORMATS[self.offers.formats[0]]
            problem = convert(problem, format)
        return DriverChecker(problem, format, self.offers.promises)

    def run(self, checker: Checker, data: bytes) -> Run:
        program = self.program
        if isinstance(checker, DriverChecker) and not {FLOWS, POTENTIALS} & {*checker.parts}:
            program = replace(program, environment={**program.environment, TOTALS_ONLY: "1"})
        return program.run(data, self.bounds(checker))

    def run_many(self, largest: Checker, texts: list[bytes]) -> list[bytes]:
        """A driver forks by itself, once it has read the user's file."""
        run = self.run(largest, NEXT_CASE.encode().join(texts))
        outputs = run.output.split(NEXT_CASE.encode())
        return outputs[:-1] if run.failure else outputs


class DriverChecker(Checker):
    """Judges as much of an answer as a driver gives. drivers/harness.py describes its lines."""

    def __init__(self, problem: Problem, format: Format, parts: Collection[str]) -> None:
        super().__init__(problem, format)
        self.parts = parts  # that are looked at

    def read(self, output: bytes) -> Solution:
        first, _, rest = output.partition(b"\n")
        if sent := _labelled(rest, "sent"):
            self._check_sent(Words(sent))
        if self.format.name != "yosupo":
            is_unknown = self.format.kind == MAX_FLOW and first.startswith(b"?")
            return super().read(b"%d%s" % (self.best.value, first[1:]) if is_unknown else first)
        if (cost := read_first_line(output, INFEASIBLE, None)[0]) is None:
            return Solution(INFEASIBLE)
        claim = Solution(OPTIMAL, cost)
        flows, potentials = (Words(_labelled(rest, label)) for label in ("flow", "potential"))
        if FLOWS in self.parts:
            claim.flows = flows.integers(self.problem.m, "the flow of arc")
        if POTENTIALS in self.parts:
            claim.potentials = potentials.integers(self.problem.n, "the potential of vertex")
        return claim

    def _check_sent(self, words: Words) -> None:
        """Code that sends less than it was asked for must send a cheapest maximum flow."""
        flow, cost = words.integer("the flow"), words.integer("the cost")
        asked = max(self.problem.supply)
        most = Checker(shapes.with_terminals(self.problem), self.format).best
        if self.best.status == OPTIMAL:
            raise WrongAnswerError(
                f"it must send {asked}, at cost {self.best.cost}, but it sends {flow}"
            )
        if most.status == OPTIMAL and (flow, cost) != (most.value, most.cost):
            right = f"only {most.value} of {asked} can pass, at cost {most.cost}"
            raise WrongAnswerError(f"{right}, but it sends {flow}, at cost {cost}")

    def fault(self, claim: Solution) -> Fault | None:
        """Potentials may have either sign. If they prove one optimal flow, they prove them all."""
        primal = copy(claim)
        primal.potentials = None
        if (fault := super().fault(primal)) or claim.potentials is None:
            return fault
        flows, negated = claim.flows or self.best.flows or (), [-x for x in claim.potentials]
        fault = self.certifier.slackness_fault(flows, claim.potentials)
        if fault is None or self.certifier.slackness_fault(flows, negated) is None:
            return None
        return fault._replace(
            message=f"your potentials are wrong, with either sign: {fault.message}"
        )


def _labelled(text: bytes, label: str) -> bytes:
    """Gives what follows this word, on all the lines that begin with it."""
    return b" ".join(re.findall(rb"(?m)^%s (.*)" % label.encode(), text))
