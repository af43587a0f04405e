from lietables.sheets.layout import Layout, row_of, table_at
from lietables.sheets.sheet import simple_sheet
from lietables.subjects.shared.rows import by_irrep, requested_irreps


def levels_sheet(store, requests):
    (request,) = requests
    table = table_at(store, request.address)
    irreps = requested_irreps(request)
    rows = [[irrep, int(table["level"][row_of(table, list(irrep.label))])] for irrep in irreps]
    sheet = simple_sheet(["name", "level"], rows)
    sheet.title = [irreps[0].algebra, " levels"]
    return sheet


LAYOUTS = {"levels": Layout("Levels", levels_sheet, arranged=by_irrep)}
