"""All connected diagrams of one trace."""

from functools import cache

from lietables.algebra.colour.diagrams import TRACE, Diagram, F, Node, canonical, fresh_leg, vertex


def _chord_diagrams(size: int) -> set[Diagram]:
    words: set[tuple[int, ...]] = {()}
    for chord in range(size // 2):
        words = {(chord, *word[:n], chord, *word[n:]) for word in words for n in range(len(word) + 1)}
    return {canonical((Node(TRACE, "R", word),))[0] for word in words}


@cache
def one_trace_diagrams(most: int) -> list[Diagram]:
    """Those with up to this many vertices, without tadpoles, the fewest vertices first.

    Each comes from a chord diagram by joining neighbouring legs of the trace at structure constants.
    """
    found = []
    for size in range(2, most + 1, 2):
        level = _chord_diagrams(size)
        while level:
            found += sorted(level)
            joined = set()
            for diagram in level:
                (trace,), rest, new = (
                    [x for x in diagram if x.kind == TRACE],
                    [x for x in diagram if x.kind == F],
                    fresh_leg(diagram),
                )
                for n in range(len(trace.legs) if len(trace.legs) > 2 else 0):
                    a, b, *others = trace.legs[n:] + trace.legs[:n]
                    if a != b:
                        joined.add(canonical((*rest, vertex(a, b, new), trace.on(new, *others)))[0])
            level = joined
    return found
