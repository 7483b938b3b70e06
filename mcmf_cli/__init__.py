"""Exact minimum-cost flow. The names in `__all__` are the public API; all else is private."""

__version__ = "0.8.1"
__all__ = [
    "ALGORITHMS",
    "FORMATS",
    "CertificateError",
    "Error",
    "InputError",
    "MCFGraph",
    "Path",
    "Problem",
    "Solution",
    "check",
    "paths",
    "read",
    "ship",
    "slope",
    "solve",
]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mcmf_cli.api import (
        ALGORITHMS,
        FORMATS,
        MCFGraph,
        Path,
        Problem,
        Solution,
        check,
        paths,
        read,
        ship,
        slope,
        solve,
    )
    from mcmf_cli.errors import CertificateError, Error, InputError
else:

    def __getattr__(name: str) -> object:
        """Import the API on first use, so that the command does not pay for it."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from mcmf_cli import api, errors

        return getattr(errors if name.endswith("Error") else api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
