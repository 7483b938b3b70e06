"""A bundle's `mcmf_cli.native`: what the API and the formats ask of kernels, in plain Python."""

from __future__ import annotations

from operator import gt

from mcmf_cli.model import Column, column


def load(kernel: str) -> Kernels:
    return Kernels()


class Kernels:
    """The functions of native/columns.py and of formats/text/printer.py."""

    def split(self, numbers: Column, start: int, count: int, width: int) -> list[Column]:
        return [column(numbers[start + k : start + count * width : width]) for k in range(width)]

    def shift(self, values: Column, amount: int) -> None:
        values[:] = column([each + amount for each in values])

    def first_outside(self, values: Column, least: int, most: int) -> int:
        if not values or least <= min(values) <= max(values) <= most:
            return -1
        return [least <= each <= most for each in values].index(False)

    def first_crossed(self, lower: Column, upper: Column, uncapped: bool) -> int:
        for arc, is_crossed in enumerate(map(gt, lower, upper)):
            if is_crossed and not (uncapped and (lower[arc], upper[arc]) == (0, -1)):
                return arc
        return -1

    def print_lines(self, prefix: bytes, columns: list[Column], shifts: list[int]) -> list[bytes]:
        from mcmf_cli.formats.base import lines_of_any_size

        return lines_of_any_size(*columns, prefix=prefix.decode(), shifts=shifts)
