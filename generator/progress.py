"""Progress on standard error: a bar on a terminal, and elsewhere a plain line now and then."""

import sys
from typing import TYPE_CHECKING, NoReturn

from tqdm import tqdm

if TYPE_CHECKING:
    _Bar = tqdm[NoReturn]
else:
    _Bar = tqdm

_SECONDS_BETWEEN_LINES = 10


class Progress(_Bar):
    """So many rows of a `total`; or without one, the time that something has been `doing`."""

    monitor_interval = 0  # its thread would outlive the bar, and keep later sweeps from forking

    def __init__(self, shown: bool, total: int | None = None, doing: str = "", delay: float = 0) -> None:
        self._on_screen = sys.stderr.isatty()
        layout = "{desc}: {elapsed}" if total is None else None
        interval = 0.5
        if not self._on_screen:
            layout = layout or "{n} of {total} rows, {elapsed}{postfix}"
            delay = interval = _SECONDS_BETWEEN_LINES
        super().__init__(
            total=total,
            desc=doing,
            unit=" rows",
            bar_format=layout,
            delay=delay,
            mininterval=interval,
            miniters=0,
            leave=self._on_screen,
            disable=not shown,
        )

    def display(self, msg: str | None = None, pos: int | None = None) -> None:
        """An empty message would clear the bar, which in a log there is no need to."""
        if self._on_screen:
            super().display(msg, pos)
        elif msg is None:
            print(self, file=sys.stderr, flush=True)

    def clear(self, nolock: bool = False) -> None:
        """Make room for a notice."""
        if self._on_screen:
            super().clear(nolock)
