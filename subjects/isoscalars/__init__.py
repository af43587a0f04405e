"""States and couplings in the basis of a subalgebra: the option --under."""

COMMANDS: list[str] = []
