"""What a part of a deadline was understood as."""

from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Reading(Generic[T]):
    value: T
    doubt: str | None = None  # why the value is only the likeliest of several
