from lietables.store.layout import Address
from lietables.subjects.shared.queries import Queries


class LevelQueries(Queries):
    def level(self, algebra, irrep):
        """The level, and whether it was stored or computed."""
        (chosen,) = self.question(algebra, irrep).irreps
        table = self.source.table(Address("levels", chosen.algebra.name))
        row = table.find(list(chosen.label)) if table else None
        stored = None if row is None else int(table["level"][row])
        return self.source.answer(stored, lambda: sum(chosen.label), lambda: f"the level of {chosen}")
