import click

from lietables.sheets.answer import Answer, facts_sheet
from lietables.subjects.shared.commands import query


@query()
@click.argument("alg")
@click.argument("irrep")
def level(asked, alg, irrep):
    """The sum of an irrep's Dynkin label."""
    value, source = asked.db.level(alg, irrep)
    return Answer(lambda: {"level": value}, lambda: facts_sheet([("level", value)]), source=source)
