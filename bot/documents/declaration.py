"""An approved round as a PDF for its members to sign, in the current reader's language."""

from dataclasses import dataclass, replace

from fpdf import FPDF, FontFace

from bot.documents import lettering
from bot.documents.records import approved_on
from bot.documents.verifying import fingerprint
from bot.rounds.approving.payout import pot_in
from bot.rounds.approving.verdicts import votes_on
from bot.split.money import shown_percent
from bot.text import Percent, Text, current_reader, handing_over, joined, reading, say
from bot.text import table as table_words
from bot.text.rounds import amount
from bot.text.terms import label
from storage.models import Member, Proposal

# In millimetres, on A4.
_MARGIN = 18
_WIDTHS = {"member": 50, "share": 16, "approval": 46, "signature": 46}


@dataclass(frozen=True)
class Declaration:
    pdf: bytes
    caveat: Text | None  # what has to be written in by hand


def declaration(table: Proposal) -> Declaration:
    round_ = table.round
    reader = current_reader()
    if round_.language not in (None, reader.language):  # all sign the same page, whoever asked for it
        reader = replace(reader, language=round_.language or "", region=None)
    with reading(reader):
        pages = _Pages(handing_over.fingerprint(round_.id, fingerprint(table)))
        pages.set_title(round_.title)
        pages.set_lang(reader.language)
        pages.set_creation_date(round_.ended_at or table.created_at)  # so that it is the same file each time
        pages.paragraph(handing_over.DECLARATION, size=11)
        pages.paragraph(joined(round_.title), size=16, style="B")
        if round_.reference:
            pages.paragraph(joined(label("reference"), round_.reference, by=": "))
        pages.paragraph(joined(say("Approved on {day}.", day=str(approved_on(round_))), handing_over.CONFIRMATION))
        members = sorted(round_.members, key=lambda member: (member.name.casefold(), member.user))
        _shares(pages, table, members)
        _contributions(pages, members)
        for line in (*handing_over.dissent(table), handing_over.method(table), handing_over.NO_SIGNATURE):
            pages.paragraph(line, size=8)
        return Declaration(bytes(pages.output()), handing_over.blanks(pages.lost) if pages.lost else None)


class _Pages(FPDF):
    """Each carries the fingerprint, so that a signed page cannot be moved to another declaration."""

    def __init__(self, foot: Text) -> None:
        super().__init__(format="A4")
        self.lost: list[str] = []
        self._foot = foot
        self.alias_nb_pages("")  # or the library would replace “{nb}” in a title
        self.add_font("text", fname=lettering.REGULAR)
        self.add_font("text", "B", lettering.BOLD)
        self.add_font("japanese", fname=lettering.JAPANESE)
        self.set_fallback_fonts(["japanese"], exact_match=False)
        self.set_margins(_MARGIN, _MARGIN)
        self.set_auto_page_break(True, _MARGIN)
        self.set_draw_color(120)
        self.c_margin = 0
        self.add_page()

    def footer(self) -> None:
        self.set_y(-13)
        self.set_font("text", size=7.5)
        self.cell(self.epw - 10, text=self.legible(self._foot))
        self.cell(10, text=str(self.page_no()), align="R")

    def legible(self, text: Text) -> str:
        """Only a sentence's own line breaks are kept."""
        parts = []
        for span in text.spans():
            drawn, lost = lettering.legible(span.text)
            parts.append("\n" if (span.text, span.value) == ("\n", None) else drawn)
            self.lost += lost
        return "".join(parts).strip()

    def paragraph(self, text: Text, size: float = 9.5, style: str = "") -> None:
        self.set_font("text", style, size)
        self.multi_cell(0, size / 2, self.legible(text), align="L", new_x="LMARGIN", new_y="NEXT")
        self.ln(2)


def _shares(pages: _Pages, table: Proposal, members: list[Member]) -> None:
    shares, said, pot = {share.user: share for share in table.shares}, votes_on(table), pot_in(table)
    votes = {
        vote.user: vote
        for vote in reversed(table.round.votes)
        if vote.proposal_id == table.id and vote.approves == said.get(vote.user)
    }
    rows: list[list[object]] = [[*table_words.COLUMNS, *handing_over.COLUMNS]]
    for member in members:
        share = shares[member.user]
        verdict = handing_over.approval(member, votes.get(member.user))
        rows.append([_who(member), Percent(shown_percent(share.fraction)), amount(share, table), verdict, ""])
    rows.append([handing_over.TOTAL, Percent(100), pot, "", ""])
    cells = [[pages.legible(joined(cell)) for cell in row if cell is not None] for row in rows]
    widths, aligned = list(_WIDTHS.values()), ["LEFT", "RIGHT", "LEFT", "LEFT"]
    pages.set_font("text", "B", 8)
    if pot is None:
        del cells[0][2]
    else:
        widths.insert(2, min(50, round(max(pages.get_string_width(row[2]) for row in cells)) + 6))
        aligned.insert(2, "RIGHT")
    pages.set_font("text", size=8)
    pages.ln(1)
    with pages.table(col_widths=widths, text_align=aligned, line_height=3.8, padding=1.5) as grid:
        grid.row(cells[0])
        for row in cells[1:-1]:
            grid.row(row, min_height=12)
        grid.row(cells[-1], style=FontFace(emphasis="BOLD"))
    pages.ln(5)


def _who(member: Member) -> Text:
    """A name that is left blank has the member's handle beside it, so that the row can be told."""
    drawn, lost = lettering.legible(member.name)
    tag = member.handle if member.handle and member.handle.isascii() else member.user
    handle = f"({tag})" if lost or not drawn.strip() else None
    return joined(joined(member.name, handle), member.institution if member.note_is_public else None, by="\n")


def _contributions(pages: _Pages, members: list[Member]) -> None:
    if authors := [member for member in members if member.note and member.note_is_public]:
        pages.paragraph(handing_over.CONTRIBUTIONS, style="B")
        for member in authors:
            pages.paragraph(joined(member.name, member.note, by=": "), size=8.5)
        pages.ln(2)
