"""Samples a C or C++ program: a timer writes down return addresses, and addr2line names them."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from mcmf_cli.programs.program import Program, Source, prepare
from mcmf_cli.programs.sampling.frames import SAMPLES_VARIABLE, Stack, users_frames

# It is valid as C and as C++. `backtrace` is called once before the handler, to load its library.
SAMPLER = f"""\
#include <execinfo.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>
enum {{ DEEPEST = 64, OURS = 2 }};  // the handler and the kernel's frame
static int samples;
static void *stack[DEEPEST];
static void sample(int signal_number) {{
    char line[20 * DEEPEST], *end = line;
    // A return address is that of the instruction after the call.
    for (int k = OURS, depth = backtrace(stack, DEEPEST); k < depth; k++)
        end += sprintf(end, "%p ", (void *)((char *)stack[k] - (k > OURS)));
    *end++ = '\\n';
    if (write(samples, line, end - line) < 0) signal(signal_number, SIG_IGN);
}}
__attribute__((constructor)) static void start_sampling(void) {{
    struct itimerval each_millisecond = {{{{0, 1000}}, {{0, 1000}}}};
    samples = open(getenv("{SAMPLES_VARIABLE}"), O_WRONLY | O_APPEND);
    backtrace(stack, DEEPEST);
    signal(SIGPROF, sample);
    setitimer(ITIMER_PROF, &each_millisecond, 0);
}}
"""
# -Og keeps lines apart. A lambda that is not inlined has a name of its own. With -no-pie an address
# is the same as in the file.
FLAGS = ("-Og", "-fno-inline", "-gdwarf-4", "-no-pie", "-w")
_BRACKETS = re.compile(r"<[^<>]*>|\([^()]*\)|\{[^{}]*\}|\[[^\[\]]*\]")


def is_available() -> bool:
    return sys.platform == "linux" and shutil.which("addr2line") is not None


def with_sampler(program: Program, source: Source, workshop: Path) -> Program:
    """Builds the program again, with the sampler linked in."""
    sampler = workshop / f"sampler{source.language.suffixes[0]}"
    sampler.write_text(SAMPLER, encoding="utf-8")
    flags = [*FLAGS, str(sampler)]
    return prepare(program.command, workshop, flags=flags, toolchain=program.toolchain)


def stacks(lines: list[str], program: Program) -> list[Stack]:
    addresses = list({word for line in lines for word in line.split()})
    frames = dict(zip(addresses, _frames_at(addresses, program), strict=False))
    return [[frame for word in line.split() for frame in frames.get(word, ())] for line in lines]


def _frames_at(addresses: list[str], program: Program) -> list[Stack]:
    """addr2line prints each address, and then a function and a place for each inlined call."""
    words = ["addr2line", "--addresses", "--functions", "--inlines", "--demangle", "--exe"]
    asked = "\n".join(addresses).encode()
    done = subprocess.run([*words, program.words[0]], input=asked, capture_output=True)
    found = []
    for answer in re.split(r"(?m)^0x\w+\n", os.fsdecode(done.stdout))[1:]:
        calls = re.findall(r"(?m)^(.*)\n(.*):(\d+|\?).*\n", answer)
        known = [(name, path, int(line)) for name, path, line in calls if line != "?"]
        found.append(users_frames(known, program))
    return found


def short_name(name: str) -> str:
    """Gives a C++ function's name, less its scope, its template arguments and its parameters."""
    if "(" not in name and "<" not in name:  # as in C and Python
        return name
    if "operator()" in name:
        return "a lambda"
    while _BRACKETS.search(name):
        name = _BRACKETS.sub("", name)
    return re.split(r"::| ", name.removesuffix(" const").strip())[-1]
