"""An algebra, its irreps and their weights."""

COMMANDS = ["algebra", "irrep", "irreps", "weights"]
