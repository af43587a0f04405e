from lietables.store.kind import Recomputed
from lietables.store.layout import Address, Request, number_column
from lietables.subjects.shared import selection


class Levels(Recomputed):
    name = algebra_key = "levels"

    def requests(self, algebra, section):
        section.allow(*selection.KEYS)
        keys = selection.label_matrix(algebra, selection.chosen(algebra, section))
        return [Request(Address(self.name, algebra.name), keys.copy)]

    def compute(self, address, attributes, keys):
        return {"key": keys, "level": number_column(keys.sum(axis=1))}


KINDS = [Levels]
