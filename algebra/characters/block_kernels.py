"""Klimyk's formula on a block of points at a time, in loops that the compiler turns into vector instructions.

The digits of a block have a row for each Dynkin digit and a column for each point, in the narrowest integers that
hold them. A last row holds the signs: it is negative where a point has been reflected an odd number of times.
"""

from typing import NamedTuple

import numpy as np

from lietables.algebra.arrays import Array
from lietables.algebra.characters.kernel_parts import add_counts, inlined, kernel, runs_out

# So many points take one step to pass through a reflection, if their digits are single bytes.
_POINTS_PER_STEP = 64
_TERM_STEPS = 2


class Runs(NamedTuple):
    """A row for each weight and for its counts. The weight is added to the columns of `tops` from start to stop."""

    weights: Array
    counts: Array
    starts: Array
    stops: Array
    tops: Array


class PointBlock(NamedTuple):
    """The points at hand. For each there is its weight's row, its packed digits, and room for two more numbers."""

    digits: Array
    sources: Array
    codes: Array
    regular: Array
    spare: Array


@inlined
def _sign(entry: int) -> int:
    return (entry >> 63) | 1


@inlined
def _reflect_negatives(digits: Array, node: int, links: Array, moves: Array) -> bool:
    """Reflect the points whose digit at this node is negative, and say whether there were any."""
    narrow = digits.dtype.type
    own, signs = digits[node], digits[-1]
    any_move = narrow(0)
    for point in range(len(moves)):
        digit = own[point]
        move = min(digit, narrow(0))
        own[point] = digit - 2 * move
        signs[point] ^= digit
        moves[point] = move
        any_move = narrow(any_move | move)
    if any_move == 0:
        return False
    for place in range(3):
        neighbour = digits[links[node, place]]
        for _ in range(links[node, 3 + place]):  # bytes have no vector instruction to multiply them
            for point in range(len(moves)):
                neighbour[point] += moves[point]
    return True


@inlined
def _make_dominant(digits: Array, nodes: Array, links: Array, moves: Array) -> int:
    """Go round the nodes until no point moves, and return the number of reflections."""
    turn = idle = 0
    while idle < len(nodes):
        moved = _reflect_negatives(digits, nodes[turn % len(nodes)], links, moves)
        idle = 1 if moved else idle + 1
        turn += 1
    return turn


@inlined
def _list_regular(digits: Array, size: int, least: Array, regular: Array) -> int:
    """Put the columns of the points that lie on no wall into `regular`, and return their number."""
    for point in range(size):
        least[point] = 1
    for node in range(len(digits) - 1):
        own = digits[node]
        for point in range(size):
            least[point] = min(least[point], own[point])
    found = 0
    for point in range(size):
        regular[np.uint64(found)] = point
        found += least[point]
    return found


@inlined
def _pack(digits: Array, shifts: Array, codes: Array) -> None:
    """Each point as one positive integer."""
    for point in range(len(codes)):
        codes[point] = 0
    for node in range(len(shifts)):
        own, shift = digits[node], shifts[node]
        for point in range(len(codes)):
            codes[point] += own[point] << shift


@inlined
def _home(keys: Array, code: int) -> int:
    """The first slot in which to look for a code."""
    mixed = (code ^ (code >> 31)) * 0x2545F4914F6CDD1D
    return (mixed >> 36) & (len(keys) - 1)


@inlined
def _slot(keys: Array, code: int) -> int:
    """The slot that holds this code, or the empty one where it belongs."""
    slot = _home(keys, code)
    while keys[slot] != code and keys[slot] != 0:
        slot = (slot + 1) & (len(keys) - 1)
    return slot


@inlined
def _add_terms(block: PointBlock, found: int, counts: Array, moduli: Array, keys: Array, sums: Array) -> int:
    """Add the counts of the regular points to their slots, and return how many slots are new."""
    signs = block.digits[-1]
    # Most points are in their first slot. This pass has no branch, so it waits for many slots at once.
    missed = 0
    for place in range(found):
        point = np.uint64(block.regular[place])
        slot = _home(keys, block.codes[point])
        is_home = keys[slot] == block.codes[point]
        add_counts(sums, slot, counts, block.sources[point], is_home * _sign(signs[point]), moduli)
        block.regular[np.uint64(missed)] = point
        missed += not is_home
    new = 0
    for place in range(missed):
        point = np.uint64(block.regular[place])
        slot = _slot(keys, block.codes[point])
        new += keys[slot] == 0
        keys[slot] = block.codes[point]
        add_counts(sums, slot, counts, block.sources[point], _sign(signs[point]), moduli)
    return new


@inlined
def _copy_run(block: PointBlock, first: int, runs: Runs, source: int, start: int, length: int) -> None:
    """Put a weight plus each of some tops into the block, from its column `first` on."""
    for row in range(len(block.digits)):
        points, tops = block.digits[row, first:], runs.tops[row, start:]
        digit = runs.weights[source, row]
        for point in range(length):
            points[point] = tops[point] + digit
    sources = block.sources[first:]
    for point in range(length):
        sources[point] = source


@kernel
def klimyk_in_blocks(
    runs: Runs,
    nodes: Array,
    links: Array,
    shifts: Array,
    moduli: Array,
    block: PointBlock,
    keys: Array,
    sums: Array,
    counter: Array,
) -> int:
    """Add each weight to its run of tops, reflect, and add the weight's count to the slot of each regular point.

    `keys` holds packed points, or 0, and must have over twice as many slots as a block has points. This returns the
    number of keys, or -1 once they take half of the slots.
    """
    room = len(block.codes)
    source = done = terms = 0
    while source < len(runs.weights):
        size = 0
        while source < len(runs.weights) and size < room:
            start = runs.starts[source] + done
            length = min(runs.stops[source] - start, room - size)
            _copy_run(block, size, runs, source, start, length)
            size += length
            done += length
            if start + length == runs.stops[source]:
                source, done = source + 1, 0
        # Any columns past `size` still hold dominant points, which do not move.
        reflections = _make_dominant(block.digits, nodes, links, block.spare)
        found = _list_regular(block.digits, size, block.spare, block.regular)
        _pack(block.digits, shifts, block.codes)
        terms += _add_terms(block, found, runs.counts, moduli, keys, sums)
        if 2 * terms > len(keys):
            return -1
        steps = size + size * reflections * block.digits.itemsize // _POINTS_PER_STEP
        if runs_out(counter, steps + found * _TERM_STEPS * len(moduli)):
            break
    return terms
