"""The pot: reading it as people type it, and dividing it so that the parts add up exactly."""

from bot.split.money.apportion import percentages, shown_percent
from bot.split.money.pot import Pot, as_typed, format_money, smallest_step
from bot.split.money.reading import LARGEST_POT, PotError, WhyMoney, parse_amount, parse_pot
from bot.split.money.units import is_currency, is_familiar_unit

__all__ = [
    "LARGEST_POT",
    "Pot",
    "PotError",
    "WhyMoney",
    "as_typed",
    "format_money",
    "is_currency",
    "is_familiar_unit",
    "parse_amount",
    "parse_pot",
    "percentages",
    "shown_percent",
    "smallest_step",
]
