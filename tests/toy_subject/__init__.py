"""The smallest whole subject: the level of an irrep, which is the sum of its Dynkin label."""

COMMANDS = ["level"]
