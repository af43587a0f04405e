"""Colour factors of vacuum diagrams: their reduction to group invariants, and their values.

>>> colour_factor("tr(a,b,a,b)")
I2R*NA*(CR - CA/2)
"""

from lietables.algebra.colour.factor import ColourFactor, colour_factor

__all__ = ["ColourFactor", "colour_factor"]
