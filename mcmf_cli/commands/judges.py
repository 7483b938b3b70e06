"""What `mcmf stress` says of the judge that it takes, or of a program that answers none."""

from __future__ import annotations

from mcmf_cli import streams
from mcmf_cli.cases.validity import readings_of
from mcmf_cli.commands.screen import show, show_command, show_text
from mcmf_cli.errors import Error, printable
from mcmf_cli.formats import FORMATS
from mcmf_cli.programs import crashes
from mcmf_cli.templates.recognise import has_flow_code
from mcmf_cli.trials.clues import Clues, clues_in
from mcmf_cli.trials.diagnosis import place_of_time
from mcmf_cli.trials.probe import USUAL, identify, plain_case
from mcmf_cli.trials.subjects import Subject, Trial, UsersProgram
from mcmf_cli.verdicts import RE, TLE

MOST_LINES = 12


def judges_of_texts(texts: list[bytes], subject: Subject) -> list[str]:
    """Gives a format that all of a generator's first cases fit, and that the program answers."""
    fits = [{format.name for _, format in readings_of(text)} for text in texts]
    fitting = [name for name in FORMATS if all(name in each for each in fits)]
    advice = "give --against with a program that solves them"
    if not fitting:
        raise Error(f"the generator's cases are in no format that mcmf knows; {advice}")
    if not isinstance(subject, UsersProgram):
        return fitting[:1]
    answered = identify(subject, clues_in(subject.program.command)).formats
    if not (both := [name for name in fitting if name in answered]):
        doubt = f"look like {fitting[0]}, but the program does not answer its easy case"
        raise Error(f"the generator's cases {doubt}; {advice}, or give --format {fitting[0]}")
    return both[:1]


def judges_of(subject: Subject) -> list[str]:
    """Gives the formats to hold it to. If there are none, the reason has been shown."""
    if not isinstance(subject, UsersProgram):
        return [USUAL]
    clues = clues_in(subject.program.command)
    names, why, trials = identify(subject, clues)
    if not names:
        _show_no_answer(subject, clues, trials)
        if (source := subject.program.source) and has_flow_code(source):
            show_command("to test the flow code in it", ["stress", "--template", str(source)])
    elif len(names) > 1:
        further = " or ".join(f"--format {name}" for name in names)
        streams.say(f"taking what is legal on {' and '.join(names)}, {why}; {further} goes further")
    elif names != [USUAL]:
        streams.say(f"taking --format {names[0]}, {why}")
    return names


def _show_no_answer(subject: UsersProgram, clues: Clues, trials: dict[str, Trial]) -> None:
    """Shows the run that tells the most. It is no verdict, so nothing is shrunk or saved."""

    def telling(name: str) -> tuple[bool, ...]:
        code = trials[name].verdict.code
        return _has_answer(name, trials[name]), name in clues.likely, code not in (RE, TLE)

    name = max(trials, key=telling)
    trial, checker = trials[name], plain_case(name)
    show(f"the program answers no format's small case, so it was not tested. On {name}'s:")
    show_text("input", checker.text)
    show_text("expected", checker.write(checker.best))
    show_text("it printed", trial.output, MOST_LINES)
    if trial.errors:
        show_text("on stderr", b"\n".join(trial.errors.splitlines()[-MOST_LINES:]))
    show(f"how it ended: {trial.verdict.code}, {printable(trial.verdict.reason)}")
    if trial.verdict.code == TLE:
        for line in place_of_time(subject, checker, is_hang=True):
            show(printable(line))
    show(f"to try: {printable(_advice(clues, name, trial))}")


def _has_answer(name: str, trial: Trial) -> bool:
    """Says whether the right answer stands somewhere in the output."""
    checker, words = plain_case(name), iter(trial.output.split())
    return all(word in words for word in checker.write(checker.best).split())


def _advice(clues: Clues, name: str, trial: Trial) -> str:
    if crashes.lacks_module(trial.errors):
        return "install the module, or set PYTHONPATH to its folder"
    if _has_answer(name, trial) and trial.verdict.code not in (RE, TLE):
        return "the answer is there, among other text: print that on stderr, or not at all"
    if clues.opens_files:
        return "read stdin and write stdout: put `freopen` under `#ifndef ONLINE_JUDGE`"
    if clues.address and not clues.named:
        return f"it is for {clues.address}, and `mcmf formats` lists the problems that we know"
    return "if it is for one of the problems that `mcmf formats` lists, give --format"
