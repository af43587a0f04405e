"""Long lists of records, held as columns, so that their JSON needs no dictionary for each."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from json.encoder import encode_basestring_ascii
from typing import cast

ListColumn = Sequence[int] | Sequence[str]

_ROWS_AT_ONCE = 2**12


class LongList:
    """Columns of integers or of text, and a function that makes the record of one row without looking at its entries.

    >>> pairs = LongList(lambda row: {"name": row[0], "digits": list(row[1:])}, [["3", "3bar"], [1, 0], [0, 1]])
    >>> print(*pairs.json_pieces())
    {"name": "3", "digits": [1, 0]}, {"name": "3bar", "digits": [0, 1]}
    """

    def __init__(
        self, record: Callable[[Sequence[int | str]], dict[str, object]], columns: Sequence[ListColumn]
    ) -> None:
        self._record = record
        self._columns = columns

    def __iter__(self) -> Iterator[dict[str, object]]:
        return map(self._record, zip(*self._columns, strict=True))

    def json_pieces(self) -> Iterator[str]:
        """The JSON of a few records at a time, with no brackets around them. A record must keep its row's order."""
        pattern = json.dumps(self._record(["%s"] * len(self._columns))).replace('"%s"', "%s")
        columns: list[Iterable[int | str]] = list(self._columns)
        for place, column in enumerate(self._columns):
            if column and isinstance(column[0], str):
                columns[place] = map(encode_basestring_ascii, cast("Sequence[str]", column))
        rows = zip(*columns, strict=True)
        while texts := [pattern % row for row in islice(rows, _ROWS_AT_ONCE)]:
            yield ", ".join(texts)
