import gc
import os
import shutil
import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings
from support import PROGRAMS

from mcmf_cli import native

os.environ.setdefault("PYTHON", sys.executable)  # a version manager's `python3` is slow to start

# The interpreted run repeats the compiled one on the same source, for what differs between the two.
EXAMPLES = 40 if native.interpreted_on_request() else 200

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=EXAMPLES,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """The collector need not go through pandas, NetworkX and all the tests again and again."""
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """Precompiled headers stay out of the user's cache folder. xdist's workers share them."""
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    os.environ["XDG_CACHE_HOME"] = str(shared / "cache")


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Gives the executable of a file of tests/programs. All of xdist's workers share it."""
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own

    def executable(name):
        compiler = "gcc" if name.endswith(".c") else "g++"
        if not shutil.which(compiler):
            pytest.skip(f"needs {compiler}")
        path = shared / f"{name}.exe"
        if not path.exists():
            subprocess.run([compiler, "-O1", "-o", own / "new.exe", PROGRAMS / name], check=True)
            os.replace(own / "new.exe", path)
        return str(path)

    return executable
