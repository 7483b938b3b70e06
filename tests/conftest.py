import os
import sys

from hypothesis import HealthCheck, settings

os.environ.setdefault("PYTHON", sys.executable)  # a version manager's `python3` is slow to start

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=200,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
