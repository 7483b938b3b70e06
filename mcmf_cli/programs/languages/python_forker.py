"""Runs a script on many cases, each in a process that is forked from one interpreter.

This file runs in the user's Python, which may be an old one or PyPy. It imports only what Python
has loaded by itself, so the script finds the modules that it would find alone.
"""

import os
import sys

assert sys.platform != "win32"


def fork_for_each_case(separator: bytes, as_arguments: bool) -> None:
    """Returns only in a child, with one case as its stdin or last argument. Stops at a failure."""
    with open(0, "rb", closefd=False) as stdin:
        cases = stdin.read().split(separator)
    for case in cases:
        os.ftruncate(0, 0)
        os.pwrite(0, b"" if as_arguments else case, 0)
        os.lseek(0, 0, os.SEEK_SET)
        if os.fork() == 0:
            if as_arguments:
                sys.argv.append(case.decode())
            return
        if os.wait()[1] != 0:
            os._exit(1)
        os.write(1, separator)
    os._exit(0)


if __name__ == "__main__":
    between, given_as, *sys.argv = sys.argv[1:]
    sys.path[0] = os.path.dirname(os.path.realpath(sys.argv[0]))
    script = type(sys)("__main__")
    script.__file__ = os.path.abspath(sys.argv[0])
    with open(script.__file__, "rb") as file:
        code = compile(file.read(), script.__file__, "exec")
    fork_for_each_case(between.encode(), given_as == "arguments")
    sys.modules["__main__"] = script
    exec(code, vars(script))
