"""Higher indices, trace identities and contractions."""

COMMANDS = ["indices", "traces"]
