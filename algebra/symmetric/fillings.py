"""Littlewood-Richardson fillings of a skew shape, counted in arrays.

The rows are filled from the top, each from the right, a letter at a time. A partial filling matters to the rest only
by its content and by the columns where its last letters end, so those that agree in these are counted together.
"""

import sys
from collections.abc import Mapping
from functools import cache
from itertools import zip_longest
from operator import gt
from random import Random
from typing import NamedTuple

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, integers, magnitude
from lietables.algebra.characters.engine import engine
from lietables.algebra.limits import limits
from lietables.algebra.symmetric.partitions import Box, Partition, padded, transposed, trimmed
from lietables.algebra.symmetric.shape_arrays import as_terms, descending_order, transposed_rows

_WORDS_IN_CACHE = 2**21
# Sorting pays once there are this many states, and they have grown by this factor since the last time.
_WORTH_MERGING = 200
_GROWTH = 1.5
_FIRST_ROOM = 2**12
# About how many states the kernel may visit before it returns, so that its work is counted and Ctrl-C is heard.
_STATES_AT_ONCE = 2**23


class _Step(NamedTuple):
    """One letter in a row that begins at column `first`.

    The columns before `kept` are left to smaller letters, and the next row ends at column `below`. `length` is where
    this row ends if the letter is its largest, and otherwise -1.
    """

    letter: int
    first: int
    kept: int
    below: int
    length: int


def _plan(outer: Partition, firsts: list[int], letters: int, height: int) -> list[_Step]:
    """The steps that fill a shape with so many letters, when the content has `height` rows to begin with."""
    steps = []
    lengths = padded(outer, len(outer) + letters)
    for row, first in enumerate(firsts):
        largest = min(letters - 1, height + row)
        # The boxes above the first rule out small letters. But a next row that begins sooner needs their ends.
        is_flush = firsts[row + 1 : row + 2] in ([], [first])
        smallest = min(row - firsts.index(first), largest) if is_flush else 0
        for letter in range(largest, smallest - 1, -1):
            # A box leaves a larger letter to each box below it.
            kept = max(first, lengths[row + letters - letter])
            steps.append(_Step(letter, first, kept, lengths[row + 1], lengths[row] if letter == largest else -1))
    return steps


@cache
def _multipliers(words: int) -> Array:
    """Odd numbers that mix the words of a state into one."""
    random = Random(words)
    return np.array([random.getrandbits(64) | 1 for _ in range(words)], dtype=np.uint64)


def _order_by_hash(words: Array) -> Array:
    """An order in which equal rows are nearly always neighbours. Sorting numbers is much faster than `argsort`."""
    places = np.uint64(2 ** len(words).bit_length() - 1)
    keys = (words ^ (words >> np.uint64(29))) @ _multipliers(words.shape[1])
    keys &= ~places
    keys |= np.arange(len(words), dtype=np.uint64)
    keys.sort()
    keys &= places
    order: Array = keys.view(np.int64)
    return order


def _starts_of_runs(words: Array) -> Array:
    """Where a row differs from the one before it."""
    differs = words[1:] != words[:-1]
    is_fresh = np.zeros(len(words), dtype=bool)
    is_fresh[:1] = True
    for column in differs.T:
        is_fresh[1:] |= column
    return is_fresh.nonzero()[0]


class _Fillings:
    """Partial fillings: a row of `states` for each kind, and in `counts` how many there are of it.

    With letters counted from 0, a state has the content, then for each letter the column where the smaller letters
    end, then the number of columns left in the row at hand. The ends are those of the row at hand for the letters
    that it has had, and of the row above for the others.
    """

    def __init__(self, contents: Mapping[Partition, int], letters: int, columns: int) -> None:
        self.letters = letters
        kind = np.min_scalar_type(-Box.around(contents).columns - columns - 1)
        per_word = 8 // kind.itemsize
        self.words = 2 * letters // per_word + 1
        self._require_room(len(contents))
        self.states = np.zeros((len(contents), self.words * per_word), dtype=kind)
        self.states[:, :letters] = [padded(shape, letters) for shape in contents]
        self.states[:, letters : 2 * letters] = columns
        self.counts = integers(list(contents.values()))
        self.merged_size = len(contents)

    def _cells(self, states: int) -> int:
        # Merging holds three copies of the states, and some columns of places and counts.
        return states * (3 * self.words + 5)

    def _require_room(self, states: int) -> None:
        limits.require("cells", self._cells(states), "the size of the table of partial tableaux")

    def _steps(self, states: int, letters: int = 1) -> int:
        each = prices.FILLING_STATE + prices.FILLING_WORD * self.words
        if states * self.words > letters * _WORDS_IN_CACHE:
            each *= 2
        return letters * prices.FILLING_LETTER + states * each

    def _add_up(self, order: Array, starts: Array) -> None:
        counts = self.counts.take(order)
        if counts.dtype != object and magnitude(counts) * len(counts) >= 2**62:
            largest = np.add.reduceat(np.abs(counts, dtype=float), starts).max()
            counts = counts if largest < 2**61 else counts.astype(object)
        if counts.dtype == object:
            work.spend_counted(2 * prices.BIG_INTEGER * len(counts))
        self.counts = np.add.reduceat(counts, starts)

    def _merge(self) -> None:
        """Count equal states together. One that a clash of hashes keeps apart only costs time."""
        words = self.states.view(np.uint64)
        order = _order_by_hash(words)
        words = words.take(order, axis=0)
        starts = _starts_of_runs(words)
        self._add_up(order, starts)
        self.states = words.take(starts, axis=0).view(self.states.dtype)
        self.merged_size = len(starts)

    def _place(self, step: _Step) -> None:
        """Put a letter in a row as often as is allowed, in every way."""
        letter, first, kept, below, length = step
        states, end, left = self.states, self.letters + letter, 2 * self.letters
        if length >= 0:
            states[:, left] = length
        free = states[:, left].copy()
        if letter:
            # A letter is never ahead of the one before it, and what it leaves must stand under yet smaller ones.
            most = np.minimum(states[:, letter - 1] - states[:, letter], free - kept)
            fewest = free - np.minimum(free, np.maximum(states[:, end - 1], first))
            choices = np.maximum(np.subtract(most, fewest, dtype=np.int64) + 1, 0)
            ends = choices.cumsum()
            self._require_room(int(ends[-1]))
            parents = np.arange(len(states)).repeat(choices)
            boxes = (np.arange(len(parents)) + (fewest + choices - ends).take(parents)).astype(states.dtype)
            free = free.take(parents)
            self.states = states = states.take(parents, axis=0)
            self.counts = self.counts.take(parents)
        else:
            boxes = free - first
        work.spend_counted(self._steps(len(states)))
        free -= boxes
        states[:, letter] += boxes
        states[:, left] = free
        states[:, end] = np.minimum(free, below)

    def _by_kernel(self, plan: list[_Step]) -> int:
        """Take steps until the counts outgrow 64 bits, and return how many."""
        from lietables.algebra.symmetric.filling_kernel import advance

        steps = np.array(plan, dtype=np.int64)
        kind = self.states.dtype
        done = room = 0
        needed = max(len(self.states), _FIRST_ROOM)
        while done < len(plan) and needed >= 0:
            if needed > room:
                room = max(needed, min(3 * needed, limits.cells // self._cells(1)))
                states = np.empty((2, room, self.words), dtype=np.int64)
                counts = np.empty((2, room), dtype=np.int64)
                slots = np.empty(5 * room, dtype=np.int32)
            size = len(self.states)
            states[0, :size], counts[0, :size] = self.states.view(np.int64), self.counts
            some = steps[done : done + 1 + _STATES_AT_ONCE // room]
            taken, size, visited, needed = advance(states, counts, slots, size, some, self.letters, 8 * kind.itemsize)
            self.states, self.counts = states[taken % 2, :size].view(kind), counts[taken % 2, :size]
            done += taken
            work.spend_counted(self._steps(visited, taken))
            self._require_room(needed)
        self.merged_size = len(self.states)
        return done

    def follow(self, plan: list[_Step]) -> None:
        """Take all the steps: by NumPy, until the process has done enough work to be worth the kernel."""
        done = 0
        while done < len(plan) and len(self.states):
            fits_kernel = self.counts.dtype != object and self.states.itemsize < 8 and sys.byteorder == "little"
            if fits_kernel and engine.compiles(self._steps(len(self.states)) // prices.ENGINE_VISIT):
                done += self._by_kernel(plan[done:])
                if done == len(plan):
                    return
                self.counts = self.counts.astype(object)
            self._place(plan[done])
            done += 1
            ends_row = done == len(plan) or plan[done].length >= 0
            if len(self.states) > max(_WORTH_MERGING, 0 if ends_row else _GROWTH * self.merged_size):
                self._merge()

    def terms(self, transposing: bool) -> dict[Partition, int]:
        """How many fillings have each content, or its transpose, in descending order."""
        if not len(self.states):
            return {}
        limits.require("rows", len(self.states), "the number of terms")
        work.spend(len(self.states) * prices.COLLECTED_SHAPE)
        contents = self.states[:, : self.letters]
        if transposing:
            contents = transposed_rows(contents)
        order = descending_order(contents)
        contents = contents.take(order, axis=0)
        starts = _starts_of_runs(contents)
        self._add_up(order, starts)
        return as_terms(contents.take(starts, axis=0), self.counts)


def _filled(terms: Mapping[Partition, int], outer: Partition, inner: Partition, rows: int) -> _Fillings:
    height = Box.around(terms).rows
    fillings = _Fillings(terms, min(rows, height + len(outer)), outer[0])
    fillings.follow(_plan(outer, padded(inner, len(outer)), fillings.letters, height))
    return fillings


def _without_empty_rows(outer: Partition, inner: Partition) -> tuple[Partition, Partition]:
    """A skew shape with the same fillings. It must have a box."""
    rows = [(length, first) for length, first in zip_longest(outer, inner, fillvalue=0) if length > first]
    lengths, firsts = zip(*rows, strict=True)
    return lengths, trimmed(firsts)


def times_skew(
    terms: Mapping[Partition, int], outer: Partition, inner: Partition = (), rows: int | None = None
) -> dict[Partition, int]:
    """A sum of Schur functions times that of outer/inner, up to so many rows, by the Littlewood-Richardson rule.

    `inner` must lie inside `outer`.

    >>> times_skew({(1,): 1}, (2, 1), (1,), rows=2)
    {(3,): 1, (2, 1): 2}
    """
    if rows:
        terms = {shape: count for shape, count in terms.items() if len(shape) <= rows}
    if not terms or outer == inner:
        return dict(terms)
    if inner:
        outer, inner = _without_empty_rows(outer, inner)
    box = Box.around(terms)
    height = box.rows + len(outer)
    if rows and rows < height:
        is_too_tall = any(map(gt, outer[rows:], padded(inner, len(outer))))
        return {} if is_too_tall else _filled(terms, outer, inner, rows).terms(transposing=False)
    # Fewer letters make fewer and shorter states.
    if box.columns + outer[0] < height:
        terms = {transposed(shape): count for shape, count in terms.items()}
        return _filled(terms, transposed(outer), transposed(inner), height).terms(transposing=True)
    return _filled(terms, outer, inner, height).terms(transposing=False)
