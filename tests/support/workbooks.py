"""Workbooks written as raw XML, and small ones that are made to cost a reader much time or memory."""

import io
import zipfile
from collections.abc import Callable

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_PARTS = {"worksheet": "sheet.xml", "styles": "styles.xml", "sharedStrings": "sharedStrings.xml"}


def row(*cells):
    return f"<row>{''.join(map(_cell, cells))}</row>"


def _cell(value):
    return f'<c t="inlineStr"><is><t>{value}</t></is></c>' if isinstance(value, str) else f"<c><v>{value}</v></c>"


GRID = row("rater", "Alder", "Birch") + row("Alder", 3, 1) + row("Birch", 3, 1)


def workbook(rows=GRID, *, styles="<xf/>", strings="", sheets=1, prologue="", compression=zipfile.ZIP_DEFLATED):
    """All its sheets share one part."""
    listed = "".join(f'<sheet name="S{n}" sheetId="{n}" r:id="worksheet"/>' for n in range(1, sheets + 1))
    links = "".join(f'<Relationship Id="{kind}" Type="{_LINKS}/{kind}" Target="{_PARTS[kind]}"/>' for kind in _PARTS)
    kinds = {"sheet.main": "workbook.xml", **_PARTS}
    types = "".join(f'<Override PartName="/xl/{kinds[kind]}" ContentType="{_TYPES}.{kind}+xml"/>' for kind in kinds)
    book = f'<Relationship Id="book" Type="{_LINKS}/officeDocument" Target="xl/workbook.xml"/>'
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">{types}</Types>',
        "_rels/.rels": f'<Relationships xmlns="{_PACKAGE}/relationships">{book}</Relationships>',
        "xl/_rels/workbook.xml.rels": f'<Relationships xmlns="{_PACKAGE}/relationships">{links}</Relationships>',
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_LINKS}"><sheets>{listed}</sheets></workbook>',
        "xl/styles.xml": f'<styleSheet xmlns="{_MAIN}"><cellXfs>{styles}</cellXfs></styleSheet>',
        "xl/sharedStrings.xml": f'<sst xmlns="{_MAIN}">{strings}</sst>',
        "xl/sheet.xml": f'{prologue}<worksheet xmlns="{_MAIN}"><sheetData>{rows}</sheetData></worksheet>',
    }
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", compression) as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)
    return content.getvalue()


def _entities():
    nested = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 10))
    return workbook(GRID + row("&e9;"), prologue=f'<!DOCTYPE worksheet [<!ENTITY e0 "tree">{nested}]>')


def _words(columns, rows):
    return "".join(row(*(f"w{(column + line) % 50}" for column in range(columns))) for line in range(rows))


def _ratings():
    return "".join(row(f"Tree {a}", f"Tree {b}", 1 + (a * b) % 7) for a in range(223) for b in range(223))


def _grids(criteria):
    names = [f"Tree {member}" for member in range(300)]
    rows = (
        row(name, f"Skill {skill}", *(1 + (a * b + skill * b) % 7 for b in range(300)))
        for skill in range(criteria)
        for a, name in enumerate(names)
    )
    return workbook(row("rater", "criterion", *names) + "".join(rows))


def _silent_columns():
    header = row("rater", "Alder", "Birch", *(f"Tree {column}" for column in range(390)))
    rows = (row(["Alder", "Birch"][a % 2], *(1 + (a * b + a // 3) % 7 for b in range(392))) for a in range(500))
    return workbook(header + "".join(rows))


def _attributes():
    names = " ".join(f'a{n:x}=""' for n in range(1_500_000))
    return workbook(f"{GRID}<row {names}/>")


# Each unpacks to less than the limit, and 1.9 million elements are just few enough to be parsed.
HOSTILE: dict[str, Callable[[], bytes]] = {
    "4.9 million empty cells": lambda: workbook(f"{GRID}<row>{'<c/>' * 4_900_000}</row>"),
    "1.9 million empty cells": lambda: workbook(f"{GRID}<row>{'<c/>' * 1_900_000}</row>"),
    "3.9 million styles": lambda: workbook(styles="<xf/>" * 3_900_000),
    "1.9 million styles": lambda: workbook(styles="<xf/>" * 1_900_000),
    "1.9 million shared texts": lambda: workbook(strings="<si/>" * 1_900_000),
    "650,000 rows": lambda: workbook(GRID + row(1) * 650_000),
    "2,000 sheets that share a large part": lambda: workbook(row("Notes", 1, 2) * 40_000, sheets=2000),
    "2,000 sheets that share a small part": lambda: workbook(row(*"abcdefghij") * 20, sheets=2000),
    "one cell in the far corner": lambda: workbook(GRID + '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
    "one long text in 500,000 cells": lambda: workbook(
        GRID + ("<row>" + '<c t="s"><v>0</v></c>' * 100 + "</row>") * 5000,
        strings=f"<si><t>{'a ' * 15_000}</t></si>",
    ),
    "50 sheets with a cell in the last column of each row": lambda: workbook(
        '<row><c r="XFD1"><v>1</v></c></row>' * 60, sheets=50
    ),
    "50 sheets of 400 columns of words": lambda: workbook(_words(400, 20), sheets=50),
    "50,000 ratings": lambda: workbook(row("rater", "ratee", "score") + _ratings()),
    "180,000 scores": lambda: _grids(2),
    "720,000 scores": lambda: _grids(8),
    "390 columns that never rate": _silent_columns,
    "1.9 million levels": lambda: workbook(GRID + "<a>" * 1_900_000 + "</a>" * 1_900_000),
    "1.5 million attributes": _attributes,
    "entities that expand": _entities,
}
