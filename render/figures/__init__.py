"""Dynkin, Young, weight and multiplet diagrams. Each is a `Figure`, which a notebook shows by itself.

>>> print(dynkin_diagram("SO7").text)
o---o=>=*
1   2   3
"""

from lietables.render.figures.dynkin import dynkin_diagram
from lietables.render.figures.figure import Figure
from lietables.render.figures.multiplets import multiplet_diagram, root_diagram
from lietables.render.figures.weights import weight_diagram
from lietables.render.figures.young import young_diagram

__all__ = ["Figure", "dynkin_diagram", "multiplet_diagram", "root_diagram", "weight_diagram", "young_diagram"]
