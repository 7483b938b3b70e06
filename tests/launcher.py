"""Runs `mcmf` in a process that is forked from one which has imported it already.

It has its own streams, folder and exit code, as a new process does. Only the start-up is left out,
which is most of the time of a small command.
"""

import atexit
import contextlib
import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from mcmf_cli.__main__ import main
from mcmf_cli.commands import COMMANDS

CAN_FORK = sys.platform == "linux"
# Each child imports the script that started the tests, and this file.
ALSO_IMPORTED = ("pytest", "multiprocessing.popen_forkserver", "pkgutil", "runpy")
STREAMS = ("stdout", "stderr")

if CAN_FORK:
    _context = multiprocessing.get_context("forkserver")
    _commands = [f"mcmf_cli.commands.{name}" for name in COMMANDS]
    _context.set_forkserver_preload([*_commands, *ALSO_IMPORTED])


def run_forked(words, data, cwd, timeout):
    """Does what `subprocess.run` does with a pipe for stdin, and gives the same result."""
    outlet, inlet = _context.Pipe(duplex=False)
    with tempfile.TemporaryDirectory() as folder:
        arguments = words, outlet, folder, os.path.abspath(cwd), dict(os.environ)
        process = _context.Process(target=_become_mcmf, args=arguments)
        process.start()
        outlet.close()
        with (
            contextlib.suppress(BrokenPipeError),
            inlet,
            open(inlet.fileno(), "wb", 0, closefd=False) as stdin,
        ):
            stdin.write(data)
        process.join(timeout)
        if process.exitcode is None:
            process.kill()
            raise subprocess.TimeoutExpired(words, timeout)
        printed = [Path(folder, name).read_bytes() for name in STREAMS]
    return subprocess.CompletedProcess(words, process.exitcode, *printed)


def _become_mcmf(words, stdin, folder, cwd, environment):
    os.dup2(stdin.fileno(), 0)
    for descriptor, name in enumerate(STREAMS, 1):
        with open(Path(folder, name), "wb") as file:
            os.dup2(file.fileno(), descriptor)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = ["mcmf", *words]
    try:
        main()
    finally:
        atexit._run_exitfuncs()  # which `multiprocessing` would skip
