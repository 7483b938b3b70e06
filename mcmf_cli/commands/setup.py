"""What `mcmf stress` does before the search: builds the programs, and settles the format."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from mcmf_cli import streams
from mcmf_cli.cases.validity import Limits
from mcmf_cli.commands.judges import judges_of, judges_of_texts
from mcmf_cli.commands.subject import chosen_subject, show_compiler, toolchain_of, warn_of_build
from mcmf_cli.errors import CompileError, Error
from mcmf_cli.programs.processes import Bounds, spare_memory
from mcmf_cli.programs.program import Program, prepare, workshop
from mcmf_cli.trials.clues import clues_in
from mcmf_cli.trials.generated_cases import GeneratedCases
from mcmf_cli.trials.helpers import MOST_PRINTED, Generator, Reference
from mcmf_cli.trials.judge_cases import OPENING, JudgeCases, made_ahead
from mcmf_cli.trials.probe import USUAL
from mcmf_cli.trials.stress import Case, Stress
from mcmf_cli.trials.subjects import FORKED_CASES, Subject

Prepared = tuple[Stress, dict[int, Case]]  # with the cases that have been made already


@dataclass(frozen=True)
class Setup:
    format_name: str | None  # if the user gave one
    seed: int
    jobs: int
    on_trial: dict[str, Any]  # the options of `chosen_subject`
    builds: ExitStack  # what is built lasts as long as this

    def with_our_cases(
        self, families: tuple[str, ...], limits: Limits, hard: bool, count: int | None
    ) -> Prepared | None:
        """Gives None if the program answers no judge. The reason has then been shown."""
        cmd = self.on_trial["cmd"]
        likely = self.format_name or next(iter(clues_in(cmd).likely if cmd else []), USUAL)
        nodes, arcs, ranges, without = limits
        guess = JudgeCases(likely, self.seed, families, nodes, arcs, without, hard, (), ranges)
        with made_ahead(guess, min(count or OPENING, OPENING)) as made:
            subject, names = self._subject(likely, None if self.format_name else judges_of)
        if not names:
            return None
        ours = replace(guess, format_name=names[0], twins=tuple(names[1:]))
        ours.refuse_unfit_options()
        stress = Stress(subject, ours, batch=1 if ours.has_one_size else subject.batch)
        return stress.timed(), made if ours == guess else {}

    def with_generator(self, command: str, reference: Reference | None) -> Prepared:
        """With a reference, the cases are in an unknown format unless the user names one."""
        cases = GeneratedCases(Generator(*self._helper("generator", command)), self.seed, None)
        texts = _first_texts(cases)
        if reference and not any(reference.answer_to(text).strip() for text in texts):
            raise Error(f"the reference {reference.program.command} prints nothing")
        find = None if self.format_name or reference else partial(judges_of_texts, texts)
        subject, names = self._subject(self.format_name, find)
        cases = replace(cases, format_name=next(iter(names), None))
        made = {index: cases.case_of(index, text) for index, text in enumerate(texts)}
        return Stress(subject, cases, batch=FORKED_CASES), made

    def reference(self, command: str) -> Reference:
        return Reference(*self._helper("reference", command))

    def _helper(self, role: str, command: str) -> tuple[Program, Bounds]:
        try:
            program = prepare(command, self.builds.enter_context(workshop()))
        except Error as error:
            if isinstance(error, CompileError):
                show_compiler(error)
            raise Error(f"the {role}: {error}") from None
        return program, Bounds(self.on_trial["timeout"], spare_memory(self.jobs), MOST_PRINTED)

    def _subject(
        self, likely: str | None, find_judges: Callable[[Subject], list[str]] | None
    ) -> tuple[Subject, list[str]]:
        """Builds for the likeliest judge, and again if the one that is found builds otherwise."""
        cmd, names = self.on_trial["cmd"], [likely] if likely else []
        first = toolchain_of(likely, cmd)
        first = first._replace(online_judge=True) if find_judges else first  # or it may read a file
        subject = self.builds.enter_context(chosen_subject(first, **self.on_trial))
        if find_judges and not (names := find_judges(subject)):
            return subject, []
        if names and (toolchain := toolchain_of(names[0], cmd)) != first:
            subject = self.builds.enter_context(chosen_subject(toolchain, **self.on_trial))
        warn_of_build(subject)
        return subject, names


def _first_texts(cases: GeneratedCases) -> list[bytes]:
    """Gives the generator's first cases, and warns if its seed does not decide them."""
    texts = [cases.text(index) for index in range(FORKED_CASES)]
    ignores = f"warning: the generator {cases.generator.program.command} ignores its seed"
    if len(set(texts)) == 1:
        streams.say(f"{ignores}: it printed the same case for {len(texts)} seeds")
    elif cases.generator.case_for(cases.seed) != texts[0]:
        streams.say(f"{ignores}: it printed two different cases for the seed {cases.seed}")
    return texts
