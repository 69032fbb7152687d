"""Importing the heavy, optional libraries."""

import importlib
from typing import Any

from manholekb.errors import InputError


def require(module: str, extra: str) -> Any:
    """Import a module of an extra, or say how to install it."""
    try:
        return importlib.import_module(module)
    except Exception as error:  # A broken library can raise almost anything as it loads.
        name = module.partition(".")[0]
        install = f'pip install "manholekb[{extra}]" (in a clone: pip install ".[{extra}]")'
        if isinstance(error, ModuleNotFoundError) and f"{module}.".startswith(
            f"{error.name or name}."
        ):
            raise InputError(f"this needs {name}, which is not installed; run: {install}") from None
        cause = " ".join(str(error).split())[:300]
        raise InputError(
            f"this needs {name}, which is installed but does not load: {cause}; reinstall it"
        ) from None
