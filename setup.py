import sys

from setuptools import setup

sys.path.insert(0, ".")
from mcmf_cli.native.build import BuildKernels, extensions

setup(cmdclass={"build_ext": BuildKernels}, ext_modules=extensions())
