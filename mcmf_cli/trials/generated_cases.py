"""The cases of a user's own generator, in one of our formats or in an unknown one."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from time import perf_counter

from mcmf_cli import formats
from mcmf_cli.errors import HelperError, InputError
from mcmf_cli.formats.base import Format
from mcmf_cli.formats.rules import RULES, Rules
from mcmf_cli.judge.by_words import UNKNOWN, Printed
from mcmf_cli.judge.checker import Checker
from mcmf_cli.model import Problem
from mcmf_cli.trials.helpers import Generator
from mcmf_cli.trials.stress import Case
from mcmf_cli.trials.subjects import FORKED_CASES

# An unknown format cannot be shrunk. So many further cases are made, or as many as take so long.
FURTHER_CASES, FURTHER_SECONDS = 300, 2


@dataclass(frozen=True)
class GeneratedCases:
    """The generator gets `seed` for the first case, and 1 more for each case after it."""

    generator: Generator
    seed: int
    format_name: str | None

    @property
    def format(self) -> Format:
        return formats.FORMATS[self.format_name] if self.format_name else UNKNOWN

    @property
    def rules(self) -> Rules:
        """Gives the judge's rules, which the generator need not obey."""
        return RULES[self.format_name or "yosupo"]

    def text(self, index: int) -> bytes:
        seed = self.seed + index
        block = _block(self.generator, seed - index % FORKED_CASES)
        text = block.get(b"%d" % seed, b"")
        return text if text.strip() else self.generator.case_for(seed)

    def case(self, index: int) -> Case:
        return self.case_of(index, self.text(index))

    def case_of(self, index: int, text: bytes) -> Case:
        origin = f"{self.generator.program.command} {self.seed + index}"
        try:
            read = formats.read(text, self.format_name)[0] if self.format_name else None
        except InputError as error:
            cause = f"printed no {self.format_name} input: {error}"
            raise HelperError(f"the generator, as `{origin}`, {cause}") from None
        return Case("the generator", Printed(text, origin, read))

    def large_family(self, index: int) -> str | None:
        return None

    def checker(self, problem: Problem) -> Checker:
        if isinstance(problem, Printed):
            return problem.checker(self.format)
        return Checker(problem, self.format)

    def admits(self, problem: Problem) -> bool:
        return True

    def try_shorter(
        self, index: int, length: int, fails: Callable[[Problem], bool], seconds: float
    ) -> None:
        """Makes the cases after a failing one, and tries them from the shortest until one fails."""
        texts: dict[bytes, int] = {}
        deadline = perf_counter() + min(seconds, FURTHER_SECONDS)
        for later in range(index + 1, index + 1 + FURTHER_CASES):
            if perf_counter() < deadline:
                texts.setdefault(self.text(later), later)
        deadline = perf_counter() + min(seconds, FURTHER_SECONDS)
        for text in sorted(texts, key=len):
            if len(text) >= length or perf_counter() > deadline:
                return
            if fails(self.case_of(texts[text], text).problem):
                return


@lru_cache(maxsize=1)
def _block(generator: Generator, first_seed: int) -> dict[bytes, bytes]:
    """Gives the cases of several seeds, if one interpreter can make them."""
    seeds = [b"%d" % seed for seed in range(first_seed, first_seed + FORKED_CASES)]
    return generator.run_forked(seeds, as_arguments=True)
