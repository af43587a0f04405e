"""The price of each operation, in the steps of the limit `work`. A step is about three nanoseconds of one core.

The prices are fitted to processor times, and `make growth` looks for requests on which they fall short. A price that
depends on sizes is a function. The kernels count their own ticks, since their cache watches only their files.
"""

import math

# Weights, products and branchings

BIG_INTEGER = 25  # one operation on one entry of an array of Python integers
KERNEL_TICK = 1.5  # what a kernel counts as one; fitted to benchmarks/queries.py
WEIGHT_IN_PYTHON = 500  # a visit to a weight that is too large for the kernels
WEIGHT_IN_BLOCKS = 5
IRREP_PRODUCT = 100_000  # what Python spends beside the kernel
PROJECTED_WEIGHT = 20
PLETHYSM = 100_000  # what Python spends beside the kernel
PLETHYSM_HOOK = 5_000  # each smaller plethysm that goes into it
ROOT_DIGIT = 40
REFLECTED_ENTRY = 70  # of a projection matrix, at each node that is tested on the way to its canonical form
BRANCHING_MOMENT = 1500
RATIONAL_ELIMINATION = 1000  # times the cube of the size of the system
WEIGHT_POWER = 4  # one term of a power sum over weights


def kernel_output(terms: int, width: int) -> int:
    """To clear, sort and copy the rows that a kernel has filled."""
    return terms * (50 + 5 * width)


def kernel_input(terms: int, width: int) -> int:
    """To put weights in the form that a kernel takes."""
    return terms * (10 + 3 * width)


def joined_factors(terms: int, width: int) -> int:
    """To put together the terms of a product algebra from those of its factors."""
    return terms * (50 + 10 * width)


def orbit_images(weights: int, matrix_entries: int) -> int:
    """To project whole orbits with floating-point matrix products."""
    return weights * (1 + matrix_entries // 40)


def dimensions(irreps: int, rank: int, roots: int, is_big: bool) -> int:
    """Weyl's dimension formula, exactly."""
    per_root = BIG_INTEGER * rank if is_big else 6 + rank // 3
    return irreps * (100 + roots * (per_root + roots // 100))


def log_dimensions(irreps: int, nodes: int, roots: int) -> int:
    """Weyl's dimension formula in floats, for labels that use so many nodes."""
    return 10_000 + irreps * (10 + roots * (1 + nodes // 32))


def moments(terms: int, ideals: int, u1s: int) -> int:
    """The dimensions, indices and charges that the sum rules compare."""
    return terms * BIG_INTEGER * (1 + 6 * ideals + 5 * u1s)


# Schur functions

ENGINE_VISIT = 1300  # the unit in which the engine decides to compile
STRIP_CHOICE = 140
STRIP = 600
STRIP_ROW = 40
SCHUR_PAIR = 10_000
COLLECTED_SHAPE = 300  # a term that is added to a sum of partitions or diagrams
FILLING_LETTER = 10_000
FILLING_STATE = 12
FILLING_WORD = 2  # each machine word of a state
POWER_SUM_FRACTION = 500
POWER_SUM_PRODUCT = 400
CHARACTER_CLASS = 700
CHARACTER_SHAPE = 500
CHARACTER_ENTRY = 8
CHARACTER_BIG_ENTRY = 300  # past 64 bits
CHARACTER_HOOK_TABLE = 5000
SERIES_TERM = 2500  # of one of Littlewood's series
SERIES_ROW = 60
REDUCED_SHAPE = 50_000
REDUCED_TERM = 1500  # a term of a restriction to a subgroup
CHARACTER_VALUE = 1500  # one step of the Murnaghan-Nakayama rule
HOOK_LENGTH = 150
SHAPE_DIGIT = 1500  # each digit of the irrep that a Schur function becomes
LIKELY_SKEW = 200_000  # a rough guess, before any is done


def rim_hooks(rows: int) -> int:
    """To try a rim hook from each of so many rows."""
    return 500 + rows * (350 + 15 * rows)


def hook_formulas(shapes: int, degree: int) -> int:
    """A product over the boxes of each shape."""
    return shapes * (1000 + 200 * degree)


def unitary_label(rows: int) -> int:
    """The Dynkin label of a partition in SU(N)."""
    return 5000 + 300 * rows


def orthogonal_label(rank: int) -> int:
    """The Dynkin label of a partition in SO(N) or Sp(N)."""
    return 20_000 + 1000 * rank**2


def shapes_of_weights(terms: int, rows: int) -> int:
    """The partitions of the terms of a plethysm in SU(N)."""
    return terms * (1500 + 100 * rows)


def shapes_of_irreps(irreps: int, rank: int) -> int:
    """The partitions of the terms of a representation."""
    return irreps * (5000 + 100 * rank)


def modified_shapes(shapes: int, rank: int) -> int:
    """To turn diagrams of any length into signed irreps of SO(N) or Sp(N)."""
    return shapes * (60_000 + 1000 * rank**2)


def nuclear_states(terms: int, nucleons: int) -> int:
    """To sort the terms of a plethysm into states of a nucleus."""
    return terms * (1000 + 10 * nucleons)


def permutation_character(particles: int, columns: int, rows: int) -> int:
    """A Schur function at the eigenvalues of one permutation, as a determinant."""
    return 10_000 + 20 * particles * (columns + rows) + 150 * rows**2 + rows**3


# General N

GENERAL_DIMENSION = 15_000  # of one term, for a sum rule
GENERAL_PAIR = 3000
GENERAL_SHAPE = 60
GENERAL_SKEW = 20_000
GENERAL_RESTRICTED_TERM = 10_000
GENERAL_FORMULA_ROW = 250_000  # each row of a diagram whose formulas are found
TERM_AT_ONE_N = 20_000
DIGIT_AT_ONE_N = 300
TRACE_PRODUCT = 60  # of two monomials in traces
TRACE_EXPONENT = 60
TRACE_TERM = 4000
LEAST_TRACE_MONOMIAL = 11_000  # the least that a whole request was seen to take for each
LEAST_TRACE_MONOMIAL_BOX = 2000


# Colour

MONOMIAL_PRODUCT = 20_000
COLOUR_TERM = 2_000_000  # the least that one term costs to reduce
COLOUR_PRODUCT = 200_000
GLUON_ARRANGEMENT = 200_000
SYMMETRISED_TRACE_TERM = 100_000_000
COLOUR_FACTORS_CUBED = 1000
COLOUR_CHARACTER = 20_000  # of the typed text
COEFFICIENT_BITS_SQUARED = 100


def colour_diagram(vertices: int) -> float:
    """To reduce a hard diagram. Every two vertices fewer than 16 make it eight times cheaper."""
    return 12e9 * math.pow(8, min(vertices, 16) / 2 - 8)


# Explicit states

SPARSE_CALL = 900
SPARSE_RATIONAL = 350
SPARSE_SURD = 2500
ROOT_PAIR = 2000
MULTIPLET = 60_000
LABELLED_STATE = 20_000
LABELLED_COMPONENT = 4000
SUBALGEBRA_COUPLING = 600_000
SUBALGEBRA_INVARIANT = 1_500_000
PROJECTION_ENTRY = 150  # of the projection matrix, for each weight
# These include printing, and are raised where memory would run out before time.
STATE_OPERATIONS = {
    # A basis
    "listed states": 3000,
    "weights": 75_000,
    "neighbours": 35,  # digits of the weights above each
    "overlaps": 2500,  # entries of the Gram matrices
    "elimination": 0.5,  # in those matrices, whose numbers grow as it goes
    # A coupling
    "partners": 16,  # digits of the weights that are tried as partners
    "lowering": 100,  # entries of the dense lowering matrices, which are kept
    "lowered": 15,  # the same, each time that one is used
    "top states": 800,
    "long pairs": 45,
    "coefficients": 5500,
    "digits": 25,
    "long coefficients": 15,
    # Invariants
    "components": 1500,
    "kets": 330,
    "reduction": 1,  # products in sorting them by symmetry
    "vev passes": 100,
    # Generators
    "entries": 800,
    "long entries": 2.5,
    "passes": 1200,  # over each state, for each matrix
    "root digits": 12,
    "commutators": 200,
}


def racah_sum(largest_factorial: int, terms: int) -> float:
    """Each term multiplies long numbers by short ones, and the sum ends in products of long ones."""
    words = largest_factorial * math.log2(largest_factorial) / 30
    return 20_000 + terms * (800 + 2 * words) + 0.5 * words**2


# Models

ANOMALY_TERM = 10_000
CHIRAL_TRIAL = 10_000  # set high: the search cannot know its length, and should refuse within seconds
CHIRAL_CANDIDATE = 400_000
CHIRAL_BRANCHED_STATE = 1000
CHARGE_TABLE_ENTRY = 10_000  # set high, so that a refusal comes within seconds
FIELD_CONTENT = 12_000  # one product of fields
LISTED_FIELD_CONTENT = 80_000
FIELD_CONTENT_SPECIES = 100
CYCLE_TYPE = 800
SINGLET_PROJECTION = 10_000
LORENTZ_COEFFICIENT = 26
PAIRED_IRREP = 15
KEPT_IRREP = 3000
REFLECTED_DIGIT = 2


# Lists and searches

LISTED_IRREP = 10_000
LISTED_IRREP_NODE = 400
LISTED_FACTOR = 120_000  # of an irrep of a product algebra
LISTED_GENERAL_IRREP = 1_000_000
SEARCHED_DECOMPOSITION = 400_000  # what Python spends beside the kernels
SEARCHED_PAIR = 50_000
SEARCHED_TERM = 300
MANUSCRIPT_CHARACTER = 3000
MANUSCRIPT_STATEMENT = 400_000
FRACTION = 1000  # making one, or adding two


# Printing

PRINTED_GENERAL_TERM = 60_000
PRINTED_GENERAL_JSON_TERM = 180_000  # JSON also has the sum of all dimensions
PRINTED_GENERAL_IRREP = 1_600_000
COORDINATE = 15
CONVERTED_COORDINATE = 40
PRINTED_DIGIT = 25  # of a long number, for the memory of its copies more than for time
PRINTED_PARTITION = 1500
PRINTED_PART = 150


def printed_irrep(rank: int) -> int:
    """One row of a list of irreps."""
    return 15_000 + 300 * rank


def printed_weight(numbers: int, format: str, basis: str) -> int:
    """A table holds all its cells at once, so it is counted for its memory: five steps for a byte."""
    per_row = 1500 if format == "json" else 3200
    per_number = 150 if basis == "dynkin" else 250
    return per_row + per_number * numbers


def printed_match(format: str) -> int:
    """One result of a search of products or branchings."""
    return 12_000 if format == "json" else 1500


def printed_term(format: str, rank: int, factors: int, is_converted: bool) -> int:
    """One term of a sum, whose label may be converted to spins or diagrams. CSV and JSON repeat its numbers."""
    numbers = 120 * rank + 500 * (factors - 1)
    if is_converted:
        numbers += 1500 * rank
    fixed = {"text": 1500, "latex": 1700, "csv": 3000, "json": 3700}[format]
    copies = {"text": 1, "latex": 1, "csv": 2, "json": 3}[format]
    return fixed + copies * numbers
