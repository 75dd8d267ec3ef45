"""Finds the calculators: each module or subpackage here may list `CALCULATORS`."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules

import ropeinspect.calculators as package
from ropeinspect.calculators.declaration import Calculator
from ropeinspect.errors import InputError, quoted, suggestion


@cache
def calculators() -> dict[str, Calculator]:
    """Every calculator by name, in alphabetical order: those for rope, and then belts, chains and shafts."""
    found = [
        (module.name == "drives", each.name, each)
        for module in iter_modules(package.__path__)
        for each in getattr(import_module(f"{package.__name__}.{module.name}"), "CALCULATORS", ())
    ]
    return {name: each for _, name, each in sorted(found)}


def calculator(name: str) -> Calculator:
    if name not in calculators():
        raise InputError(f"no calculator is called {quoted(name)}. {suggestion(name, calculators())}")
    return calculators()[name]
