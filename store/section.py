"""One table of a spec, read key by key, so that every mistake is reported with its place."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from typing import TypeVar

from lietables.algebra import InputError, Printer

Value = TypeVar("Value")
_KINDS = {str: "text in quotes", int: "a whole number", bool: "true or false", list: "a list in [ ]"}


class SpecError(InputError):
    """A mistake in a spec, with its place."""


class SpecSection:
    """The keys and values of one table. `place` names it in error messages, and `printer` is the spec's notation."""

    def __init__(self, data: object, place: str, printer: Printer | None = None) -> None:
        self.place = place
        self.printer = printer or Printer()
        if not isinstance(data, Mapping):
            raise self.error(f"expected a table, as in {{ max_dim = 100 }}, not {data!r}")
        self.data = {key.strip().lower().replace("-", "_"): value for key, value in data.items()}
        if len(self.data) < len(data):
            raise self.error("a key is given twice, in different spellings")

    def error(self, reason: str) -> SpecError:
        """An error about this section."""
        return SpecError(f"{self.place}: {reason}")

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put this section's place in front of any error message about its values."""
        try:
            yield
        except SpecError:
            raise
        except InputError as error:
            raise self.error(str(error)) from None

    def allow(self, *keys: str) -> None:
        """Refuse any other key."""
        for key in self.data:
            if key not in keys:
                close = get_close_matches(key, keys, n=1)
                hint = f"did you mean '{close[0]}'?" if close else f"the keys here are {', '.join(keys)}"
                raise self.error(f"unknown key '{key}'; {hint}")

    def get(self, key: str, kind: type[Value]) -> Value | None:
        """The value of a key, if it is given. It must be of this type, and a number must be positive."""
        value = self.data.get(key)
        if kind is int and isinstance(value, float) and value.is_integer() and abs(value) <= 2**53:
            value = int(value)  # so that 1e6 will do
        if value is not None and type(value) is not kind:
            raise self.error(f"{key} must be {_KINDS[kind]}, not {value!r}")
        if type(value) is int and value < 1:
            raise self.error(f"{key} must be 1 or more, not {value}")
        found: Value | None = value
        return found

    def texts(self, key: str) -> list[str]:
        """A value that is one text or a list of them."""
        value = self.data.get(key, [])
        values = value if isinstance(value, list) else [value]
        if not all(type(entry) in (str, int) for entry in values):
            raise self.error(f"{key} must be text in quotes or a list of it, not {value!r}")
        return [str(entry).strip() for entry in values]

    def sections(self, key: str) -> list["SpecSection"]:
        """A table or a list of tables. Any other list is short for { list = [...] }, and true for { }."""
        tables = _tables(self.data.get(key, []))
        place = f"{self.place}, {key}"
        if len(tables) == 1:
            return [SpecSection(tables[0], place, self.printer)]
        return [SpecSection(table, f"{place} {number}", self.printer) for number, table in enumerate(tables, start=1)]

    @property
    def caption(self) -> str:
        """The title that the spec gives to this table, or nothing."""
        return self.get("caption", str) or ""


def _tables(value: object) -> list[object]:
    if isinstance(value, bool):
        return [{}] if value else []
    if not isinstance(value, list):
        return [value]
    if all(isinstance(entry, Mapping) for entry in value):
        return value
    return [{"list": value}]
