"""The kinds of table. docs/architecture.md says how to add one."""

from lietables.generator.kinds.base import Kind
from lietables.generator.kinds.branchings import Branchings, Subalgebras
from lietables.generator.kinds.irreps import Irreps, Singlets
from lietables.generator.kinds.products import Products

KINDS: dict[str, Kind] = {kind.name: kind for kind in (Irreps(), Singlets(), Products(), Subalgebras(), Branchings())}
