import pytest
from openpyxl import Workbook

from refimpl import InputError, load

COSTS = {"order_cost": 50, "holding_cost": 1}


class Tables:
    """Writes tables into a scratch folder and reads them. In text, " / " ends a row."""

    def __init__(self, folder):
        self.folder = folder

    def file(self, content, name="table.csv"):
        if isinstance(content, str):
            content = content.replace(" / ", "\n").encode()
        (self.folder / name).write_bytes(content)
        return self.folder / name

    def workbook(self, name="book.xlsx", **sheets):
        book = Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(self.folder / name)
        return self.folder / name

    def read(self, source, **options):
        source = self.file(source) if isinstance(source, str | bytes) else source
        return load(source, **COSTS | options)

    def demand(self, source, **options):
        return {p.name: list(p.demand) for p in self.read(source, **options).products}

    def refusal(self, source, **options):
        with pytest.raises(InputError) as refused:
            self.read(source, **options)
        return str(refused.value)


@pytest.fixture
def tables(tmp_path):
    return Tables(tmp_path)
