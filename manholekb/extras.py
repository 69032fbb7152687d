"""Importing the heavy, optional libraries."""

import importlib
from typing import Any

from manholekb.errors import InputError


def require(module: str, extra: str) -> Any:
    """Import a module of an extra, or say how to install it."""
    try:
        return importlib.import_module(module)
    except Exception as error:  # A broken library can raise almost anything as it loads.
        name, cause = module.partition(".")[0], " ".join(str(error).split())[:300]
        absent = isinstance(error, ModuleNotFoundError) and (error.name or name)
        said = f"installed but does not load: {cause}; reinstall it"
        if absent and f"{module}.".startswith(f"{absent}."):
            install = f'pip install "manholekb[{extra}]" (in a clone: pip install ".[{extra}]")'
            said = f"not installed; run: {install}"
        raise InputError(f"this needs {name}, which is {said}") from None
