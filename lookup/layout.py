"""The released home of the path of the shipped file."""

from lietables.store.layout import SHIPPED_FILE

__all__ = ["SHIPPED_FILE"]
