"""Quick memory for a process that solves one problem and ends. A library must not ask for it.

Under glibc it saves about a tenth of the time, and adds up to 7% to peak memory.
"""

from __future__ import annotations

from mcmf_cli.native.types import Long, pool_memory

LEAST_TEXT = 2**20  # bytes; a smaller problem would not fill the huge pages
MOST_TEXT = 2**25  # a larger one's blocks are huge by themselves, and should be given back
BYTES_PER_BYTE = 24


def prepare_for_text(size: Long) -> None:
    if LEAST_TEXT <= size <= MOST_TEXT:
        pool_memory(BYTES_PER_BYTE * size)
