"""Rows of release 0.1 that are true, though they are no longer the ones that we would write."""

import numpy as np
import pytest

from lietables.store.layout import Address, text_column
from lietables.subjects.registry import kinds

# SO(8)xSU(2) in SO(11) as the release has it, and with the middle node of SO(8) out of place.
RELEASED = "-1,-2,-2,-2,-1;0,1,0,0,0;1,0,0,0,0;0,0,1,0,0;0,0,0,0,1"
WRONG = "0,1,0,0,0;-1,-2,-2,-2,-1;1,0,0,0,0;0,0,1,0,0;0,0,0,0,1"


@pytest.mark.parametrize(("projection", "is_fault"), [(RELEASED, False), (WRONG, True)])
def test_a_block_turned_by_triality_verifies(projection, is_fault):
    kind, address = kinds()["subalgebras"], Address("subalgebras", "SO(11)")
    block = kind.compute(address, {}, np.array([[3]])) | {"projection": text_column([projection])}
    assert kind.faults(address, {}, block).tolist() == [is_fault]
