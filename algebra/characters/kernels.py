"""The hot loops that take one weight at a time, compiled by numba.

A hash table is `keys`, a weight in each row, and `slots`, twice as long, which holds row numbers or -1. A kernel
that fills its table returns -1. `links` has a row for each node: three neighbours, their three bonds, and the first
node that its reflection can make negative. A missing neighbour is the node itself, with bond 0.
"""

import numpy as np

from lietables.algebra.arrays import Array
from lietables.algebra.characters.kernel_parts import TAKEN, add_counts, inlined, kernel, runs_out

_REFLECTION_STEPS = 2


@inlined
def _lookup_steps(size: int, width: int, lanes: int) -> int:
    """What it costs to find a row of a table and use its counts: more once the table outgrows the caches."""
    steps = 2 + width // 2 + lanes
    return steps if size * (width + 2 * lanes) < 2**20 else steps + 20


@inlined
def _slot(keys: Array, slots: Array, weight: Array) -> int:
    """The slot that holds the weight's row, or the empty one where it belongs."""
    width = keys.shape[1]
    code = 0
    for i in range(width):
        code = code * 1_000_003 + weight[i]
    mask = len(slots) - 1
    slot = ((code * 0x2545F4914F6CDD1D) >> 32) & mask
    while slots[slot] >= 0:
        row = np.uint32(slots[slot])
        difference = 0
        for i in range(width):
            difference |= keys[row, i] ^ weight[i]
        if difference == 0:
            break
        slot = (slot + 1) & mask
    return slot


@inlined
def _row(keys: Array, slots: Array, weight: Array, size: int) -> int:
    """The weight's row. A new weight gets row `size`, or -1 if the table is full."""
    slot = _slot(keys, slots, weight)
    if slots[slot] < 0 and size < len(keys):
        slots[slot] = size
        for i in range(keys.shape[1]):
            keys[size, i] = weight[i]
    row: int = slots[slot]
    return row


@inlined
def _reflect(weight: Array, node: int, links: Array) -> None:
    i = np.uint64(node)
    digit = weight[i]
    weight[i] = -digit
    weight[np.uint64(links[i, 0])] += digit * links[i, 3]
    weight[np.uint64(links[i, 1])] += digit * links[i, 4]
    weight[np.uint64(links[i, 2])] += digit * links[i, 5]


@inlined
def _to_dominant(weight: Array, links: Array) -> int:
    """Reflect in place, and return the steps that it took."""
    node = steps = 0
    while node < len(links):
        if weight[np.uint64(node)] < 0:
            _reflect(weight, node, links)
            node = links[np.uint64(node), 6]
            steps += _REFLECTION_STEPS
        else:
            node += 1
    return steps


@inlined
def _is_child(weight: Array, node: int, first_negative: int, cartan: Array) -> bool:
    """Whether the reflection at this node leads down the tree of `Lattice.children`."""
    digit = weight[node]
    if digit <= 0:
        return False
    j = first_negative
    while j < node and weight[j] >= digit * cartan[node, j]:
        j += 1
    return j >= node


@kernel
def index_rows(keys: Array, slots: Array, weight: Array) -> None:
    """Make a hash table of distinct rows."""
    for row in range(len(keys)):
        for i in range(keys.shape[1]):
            weight[i] = keys[row, i]
        slots[_slot(keys, slots, weight)] = row


@kernel
def descend(
    top: Array,
    roots: Array,
    walls: int,
    shift: Array,
    links: Array,
    support: Array,
    support_slots: Array,
    keys: Array,
    slots: Array,
    sources: Array,
    weight: Array,
    other: Array,
    counter: Array,
) -> int:
    """The weights κ below `top` whose last `walls` entries, pairings with coroots, are not negative.

    Given a support, κ - shift must be in the orbit of one of its rows, which goes into `sources`.
    Steps by positive roots reach all such weights (Stembridge, Adv. Math. 136 (1998) 340).
    """
    rank, width = len(links), len(top)
    _row(keys, slots, top, 0)
    size, row, source = 1, 0, 0
    while row < size:
        steps = len(roots) * (1 + walls // 6)
        for root in range(len(roots)):
            signs = 0
            for i in range(width - walls, width):
                signs |= keys[row, np.uint64(i)] - roots[root, np.uint64(i)]
            if signs < 0:
                continue
            for i in range(width):
                weight[i] = keys[row, i] - roots[root, i]
            steps += _lookup_steps(size, width, 0)
            if slots[_slot(keys, slots, weight)] >= 0:
                continue
            if len(support):
                for i in range(rank):
                    other[i] = weight[i] - shift[i]
                steps += _to_dominant(other, links) + _lookup_steps(len(support), rank, 0)
                source = support_slots[_slot(support, support_slots, other)]
                if source < 0:
                    continue
            if _row(keys, slots, weight, size) < 0:
                return -1
            sources[size] = source
            size += 1
        if runs_out(counter, steps):
            break
        row += 1
    return size


@inlined
def _divide(value: int, divisor: int, modulus: int) -> int:
    if modulus == 0:
        return value // divisor
    value, divisor, exponent = value % modulus, divisor % modulus, modulus - 2
    while exponent:
        if exponent & 1:
            value = value * divisor % modulus
        divisor = divisor * divisor % modulus
        exponent >>= 1
    return value


@kernel
def freudenthal(
    keys: Array,
    slots: Array,
    gaps: Array,
    roots: Array,
    pairings: Array,
    reflected: Array,
    links: Array,
    moduli: Array,
    tails: Array,
    counts: Array,
    weight: Array,
    counter: Array,
) -> None:
    """The multiplicities of dominant weights, which are sorted by ascending (λ + ρ)² - (μ + ρ)².

    `tails[μ, α]` keeps the sum along the string μ + α, μ + 2α, ..., so each string costs one step.
    """
    rank, lanes = len(links), len(moduli)
    for lane in range(lanes):
        counts[0, lane] = 1
    for row in range(1, len(keys)):
        steps = len(roots) * (2 + rank // 3 + 3 * lanes)
        for root in range(len(roots) - 1, -1, -1):
            node = 0
            while node < rank and not (keys[row, node] == 0 and roots[root, node] < 0):
                node += 1
            if node < rank:  # a reflection that fixes μ raises α to a root already done
                for lane in range(lanes):
                    tails[row, root, lane] = tails[row, reflected[root, node], lane]
                    counts[row, lane] += tails[row, root, lane]
                continue
            product = 0
            for i in range(rank):
                weight[i] = keys[row, i] + roots[root, i]
                product += weight[i] * pairings[root, i]
            image, node = root, 0
            while node < rank:
                if weight[node] < 0:
                    _reflect(weight, node, links)
                    image, node = reflected[image, node], links[node, 6]
                    steps += _REFLECTION_STEPS
                else:
                    node += 1
            steps += _lookup_steps(len(keys), rank, lanes)
            above = slots[_slot(keys, slots, weight)]
            if above >= 0:
                for lane in range(lanes):
                    tail = counts[above, lane] * product + tails[above, image, lane]
                    tails[row, root, lane] = tail % moduli[lane] if moduli[lane] else tail
                    counts[row, lane] += tails[row, root, lane]
        for lane in range(lanes):
            counts[row, lane] = _divide(2 * counts[row, lane], gaps[row], moduli[lane])
        if runs_out(counter, steps):
            return


@kernel
def project_orbits(
    tops: Array,
    images: Array,
    counts: Array,
    cartan: Array,
    links: Array,
    root_images: Array,
    dominant_rows: int,
    moduli: Array,
    path: Array,
    keys: Array,
    slots: Array,
    sums: Array,
    counter: Array,
) -> int:
    """Walk each orbit in place, together with its image. Entries past the keys' width are guards."""
    rank, width, size = len(links), keys.shape[1], 0
    visit_steps = 4 + (rank + width) // 2
    for top in range(len(tops)):
        weight, image = tops[top], images[top]
        depth, node, arrived = 0, 0, True
        path[0] = rank
        while True:
            if arrived:
                if runs_out(counter, visit_steps):
                    return size
                guard = signs = node = 0
                arrived = False
                for i in range(width, len(image)):
                    guard |= image[i]
                for i in range(dominant_rows):
                    signs |= image[i]
                if guard < 0:
                    node = rank
                elif signs >= 0:
                    row = _row(keys, slots, image, size)
                    if row < 0:
                        return -1
                    size = max(size, row + 1)
                    add_counts(sums, row, counts, top, 1, moduli)
                    counter[TAKEN] += _lookup_steps(size, width, len(moduli))
            while node < rank and not _is_child(weight, node, path[depth], cartan):
                node += 1
            if node < rank:
                depth, arrived = depth + 1, True
                path[depth] = node
            elif depth:
                node, depth = path[depth], depth - 1
            else:
                break
            digit = weight[node]
            _reflect(weight, node, links)
            for i in range(len(image)):
                image[i] -= digit * root_images[node, i]
            node += 1
    return size


@kernel
def klimyk(
    tops: Array,
    scales: Array,
    top_counts: Array,
    weights: Array,
    classes: Array,
    class_counts: Array,
    links: Array,
    moduli: Array,
    weight: Array,
    term: Array,
    keys: Array,
    slots: Array,
    sums: Array,
    counter: Array,
) -> int:
    """Add each weight to each top (shifted by ρ) and reflect. Weights of one class share a count."""
    rank, width, size = len(links), keys.shape[1], 0
    for top in range(len(tops)):
        current, scale = -1, scales[top]
        steps = 0
        for source in range(len(weights)):
            if steps > 2**16:
                if runs_out(counter, steps):
                    return size
                steps = 0
            steps += 2 + width // 3
            sign = 1
            for i in range(width):
                weight[i] = tops[top, i] + scale * weights[source, i]
            for i in range(rank):
                sign &= weight[i] != 0
            node = 0
            while sign and node < rank:
                digit = weight[np.uint64(node)]
                if digit > 0:
                    node += 1
                elif digit == 0:
                    sign = 0
                else:
                    _reflect(weight, node, links)
                    sign, node = -sign, links[np.uint64(node), 6]
                    steps += _REFLECTION_STEPS
            if sign == 0:
                continue
            if classes[source] != current:
                current = classes[source]
                steps += len(moduli)
                for lane in range(len(moduli)):
                    product = top_counts[top, lane] * class_counts[current, lane]
                    term[0, lane] = product % moduli[lane] if moduli[lane] else product
            row = _row(keys, slots, weight, size)
            if row < 0:
                return -1
            size = max(size, row + 1)
            add_counts(sums, row, term, 0, sign, moduli)
            steps += _lookup_steps(size, width, len(moduli))
        if runs_out(counter, steps):
            break
    return size


@kernel
def alternating_sums(
    tops: Array,
    shift: Array,
    slack: Array,
    costs: Array,
    cartan: Array,
    links: Array,
    keys: Array,
    slots: Array,
    counts: Array,
    moduli: Array,
    path: Array,
    other: Array,
    sums: Array,
    counter: Array,
) -> None:
    """For each regular weight u in `tops`, Σ sign(w) m(wu - shift) over the Weyl group.

    Each step down the tree moves wu - shift outwards along a root string. Once it has left the
    character it cannot return, so only the terms that count are visited. Its squared length may
    grow by `slack`, and a step at a node adds its digit times `costs`.
    """
    rank = len(links)
    visit_steps = 4 + rank + _lookup_steps(len(keys), keys.shape[1], len(moduli))
    for top in range(len(tops)):
        weight, room = tops[top], slack[top]
        depth, node, arrived = 0, 0, True
        path[0] = rank
        while True:
            if arrived:
                for i in range(len(weight)):
                    other[i] = weight[i] - shift[i]
                if runs_out(counter, visit_steps + _to_dominant(other, links)):
                    return
                row = slots[_slot(keys, slots, other)]
                node, arrived = (0 if row >= 0 else rank), False
                if row >= 0:
                    add_counts(sums, top, counts, row, 1 - 2 * (depth & 1), moduli)
            while node < rank and not (
                weight[node] * costs[node] <= room and _is_child(weight, node, path[depth], cartan)
            ):
                node += 1
            if node < rank:
                depth, arrived = depth + 1, True
                path[depth] = node
            elif depth:
                node, depth = path[depth], depth - 1
            else:
                break
            room -= weight[node] * costs[node]
            _reflect(weight, node, links)
            node += 1
