"""The joiner, on kernels made for the purpose."""

import shutil

import pytest
from support import PACKAGE

from mcmf_cli.native.build import translate
from mcmf_cli.native.joiner import Joined, JoinError

IMPORT = "from mcmf_cli.native.types import (\n    Long,\n    inlined,\n)\n"  # four lines


@pytest.fixture
def join(tmp_path):
    (tmp_path / "mcmf_cli/native").mkdir(parents=True)
    shutil.copy(PACKAGE / "native/types.pxi", tmp_path / "mcmf_cli/native")

    def joined(**kernels):
        for name, text in kernels.items():
            (tmp_path / f"{name}.py").write_text(IMPORT + text, encoding="utf-8")
        return Joined(tmp_path, list(kernels)[-1:], 64)

    return joined


def test_a_kernel_comes_once_after_those_that_it_imports(join):
    text = join(
        a="x = 'ε'\n", b="from a import x\ny = x\n", c="from b import y\nfrom a import x\n"
    ).text
    assert text.endswith("x = 'ε'\ny = x\n")
    assert text.count("x = 'ε'") == 1


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("FEW = -3  # ε", "cdef enum: FEW = -3"),
        ("K2 = 1_000", "cdef enum: K2 = 1000"),
        ("TEN = 2147483647", "cdef enum: TEN = 2147483647"),
        ("TEN = 2147483648", 'const Long TEN "(2147483648LL)"'),
        ("TOP = 2**63 - 1", 'const Long TOP "(9223372036854775807LL)"'),
        ("FLAG = True", "\nFLAG = True"),
        ('text = """\nFEW = 3\n"""', '\nFEW = 3\n"""'),
    ],
)
def test_constants(join, source, expected):
    assert join(a=source).text.endswith(expected + "\n")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("HUGE = 2**63", "b.py:5: the constant HUGE does not fit"),
        ("from a import x\ndef x(): ...", "b.py:6: x is already defined at a.py:5"),
        ("from a import x\nx, y = 1, 2", "b.py:6: x is already defined"),
        ("from a import x as y", "b.py:5: .* `as`"),
        ("\ndef (", "b.py:6: "),
    ],
)
def test_refusals(join, source, message):
    with pytest.raises(JoinError, match=message):
        join(a="x = 1", b=source)


def test_cython_and_the_c_compiler_are_told_the_real_place(join, tmp_path):
    good = "BIG = 2**40\n@inlined\ndef f(\n    a: Long,  # a > 0\n) -> None:\n    a += BIG\n"
    c_file = translate(join(a=good), "unit", tmp_path / "unit.pyx")
    assert '#line 10 "a.py"' in c_file.read_text(encoding="utf-8")
    with pytest.raises(JoinError, match=r"b\.py:7:\d+: undeclared name not builtin: missing"):
        translate(join(b="from a import f\n\nf(missing)\n"), "unit", tmp_path / "unit.pyx")


def test_a_call_to_a_released_function_does_not_take_the_gil(join, tmp_path):
    inner = "@released\ndef f(a: Long) -> None:\n    if a:\n        return\n"
    outer = "@released\ndef g() -> Flag:\n    f(1)\n    return True\n"
    c_file = translate(join(a=inner + outer), "unit", tmp_path / "unit.pyx")
    assert "ErrOccurredWithGIL" not in c_file.read_text(encoding="utf-8")
