import re
import sys
from pathlib import Path

from setuptools import setup

sys.path.insert(0, ".")
from mcmf_cli.native.build import IS_STABLE, STABLE_TAG, BuildKernels, extensions

# On PyPI, a link or a picture that points into the checkout would be broken.
readme = re.sub(r"!\[.*\n", "", Path("README.md").read_text(encoding="utf-8"))
setup(
    long_description=re.sub(r"\[([^]]*)\]\(([^)#]*)[^)]*\)", r"\1 (`\2`)", readme),
    long_description_content_type="text/markdown",
    cmdclass={"build_ext": BuildKernels},
    ext_modules=extensions(),
    options={"bdist_wheel": {"py_limited_api": STABLE_TAG}} if IS_STABLE else {},
)
