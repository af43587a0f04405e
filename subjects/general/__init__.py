"""SU(N), SO(N) and Sp(N) for every N at once."""

COMMANDS: list[str] = []
