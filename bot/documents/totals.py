"""What approved rounds gave each person. Amounts in different units are never added."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from bot.documents.records import approved_on
from bot.documents.spreadsheet import to_csv
from bot.rounds.approving.payout import pot_in
from bot.rounds.visibility import sees_all
from storage.models import Round, Share
from storage.values import State

COLUMNS = ("user_id", "name", "email", "currency", "amount", "rounds")


@dataclass
class Total:
    user: str  # the first of `ids`
    name: str  # the latest
    currency: str | None
    amount: Decimal = Decimal()
    ids: list[str] = field(default_factory=list)  # in each round; they differ for someone outside Slack

    def fields(self, addresses: Mapping[str, str]) -> dict[str, str | Decimal | int]:
        address = next(filter(None, map(addresses.get, self.ids)), "")
        values = (self.user, self.name, address, self.currency or "", self.amount, len(self.ids))
        return dict(zip(COLUMNS, values, strict=True))


def paid_between(rounds: Iterable[Round], first: date, last: date) -> list[Round]:
    """Those with a pot that were approved on those days, oldest first."""
    paid = (round_ for round_ in rounds if round_.state is State.APPROVED and round_.pot is not None)
    return sorted((r for r in paid if first <= approved_on(r) <= last), key=lambda round_: round_.id)


def paid_in_year(rounds: Iterable[Round], year: int) -> list[Round]:
    return paid_between(rounds, date(year, 1, 1), date(year, 12, 31))


def totals(rounds: Sequence[Round], reader: str | None = None) -> list[Total]:
    """Of the shares that the reader may see. With no reader, of all."""
    found: dict[tuple[str, str], Total] = {}
    first_ids: dict[str, str] = {}  # by address
    for round_ in rounds:
        if (table := round_.proposal) is None or (pot := pot_in(table)) is None:
            continue
        outsiders = {member.user: member.address.casefold() for member in round_.roster if member.address}
        shows_all = reader is None or sees_all(round_, reader)
        for share in (share for share in table.shares if shows_all or share.user == reader):
            user = first_ids.setdefault(outsiders[share.user], share.user) if share.user in outsiders else share.user
            total = found.setdefault((user, _unit(pot.currency)), Total(user, share.name, pot.currency))
            total.name = share.name
            total.amount += share.amount or 0
            total.ids.append(share.user)
    return sorted(found.values(), key=lambda total: (total.name.casefold(), total.user, _unit(total.currency)))


def totals_csv(found: Sequence[Total], addresses: Mapping[str, str]) -> str:
    return to_csv([COLUMNS, *(list(total.fields(addresses).values()) for total in found)])


def own_totals(shares: Sequence[tuple[Round, Share]], year: int) -> list[Total]:
    """One member's, from their share in each approved round."""
    found: dict[str, Total] = {}
    for round_, share in shares:
        if share.amount is not None and approved_on(round_).year == year:
            total = found.setdefault(_unit(round_.currency), Total(share.user, share.name, round_.currency))
            total.amount += share.amount
    return list(found.values())


def by_series(shares: Sequence[tuple[Round, Share]], previous: Mapping[int, int]) -> list[list[tuple[Round, Share]]]:
    """Each series in which a member had several shares, the latest first. `previous` links the ids of its rounds."""
    series: dict[int, list[tuple[Round, Share]]] = {}
    for round_, share in shares:
        first = round_.id
        while first in previous:
            first = previous[first]
        series.setdefault(first, []).append((round_, share))
    return sorted((each for each in series.values() if len(each) > 1), key=lambda each: -each[-1][0].id)


def _unit(currency: str | None) -> str:
    return (currency or "").casefold()
