"""Families of random histories.

The order of the draws is part of what a seed means: changing it changes every model.
"""

from collections.abc import Callable
from random import Random

from macro import Macro

from .extrudes import extrudes
from .grid import blends, boxes, cylinders, patterns, shafts
from .lofts import lofts
from .mirrors import mirrors
from .reshapes import reshapes
from .shells import shells

FAMILIES: dict[str, Callable[[Macro, Random], None]] = {
    family.__name__: family
    for family in (boxes, cylinders, shafts, patterns, blends, mirrors, extrudes, reshapes, shells, lofts)
}
