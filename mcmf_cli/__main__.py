"""The entry point."""

import os
import sys


def main() -> None:
    """Plain `mcmf < FILE` and `mcmf FILE` skip click, whose import is most of a small solve."""
    words = sys.argv[1:]
    sys.unraisablehook = id  # a thread that dies for lack of memory is handled, and must be silent
    piped = not words and not os.isatty(0) and "_MCMF_COMPLETE" not in os.environ
    # No command or option has a dot or a slash in its name.
    named = len(words) == 1 and words[0][:1] != "-" and ("." in words[0] or "/" in words[0])
    if piped or (named and "*" not in words[0] and "?" not in words[0]):
        from mcmf_cli import pipe, streams

        path = words[0] if named else "-"
        # All output is unbuffered, so the interpreter's shutdown would only cost time.
        os._exit(streams.guarded(lambda: pipe.solve_file(path, pipe.Request())))

    from mcmf_cli.commands import run

    sys.exit(run(words))


if __name__ == "__main__":
    main()
