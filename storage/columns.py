"""Column types that behave the same on SQLite and PostgreSQL."""

from datetime import UTC, datetime
from decimal import Decimal
from typing import Any, Generic, TypeVar
from weakref import WeakKeyDictionary

from pydantic import TypeAdapter
from sqlalchemy import JSON, DateTime, Dialect, String, TypeDecorator

from storage.encryption import Keys

T = TypeVar("T")

JSON_OR_NULL = JSON(none_as_null=True)

KEYS_BY_DIALECT: WeakKeyDictionary[Dialect, Keys] = WeakKeyDictionary()
"""A column type is shared by every database, and is told only the dialect, of which each engine has its own."""


class PrivateJson(TypeDecorator[Any]):
    """JSON that is encrypted if its database has a key. SQL can ask of it only whether it is null."""

    impl = JSON
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> Any:
        return KEYS_BY_DIALECT[dialect].encrypt(value)

    def process_result_value(self, value: Any, dialect: Dialect) -> Any:
        return KEYS_BY_DIALECT[dialect].decrypt(value)


PRIVATE_JSON = PrivateJson(none_as_null=True)
"""For tokens, and for what a member told only the bot."""


class Moment(TypeDecorator[datetime]):
    """An aware datetime, stored in UTC without its zone, since SQLite keeps none."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


class ExactDecimal(TypeDecorator[Decimal]):
    """A Decimal stored as text, since SQLite would turn a number into a float."""

    impl = String
    cache_ok = True

    def process_bind_param(self, value: Decimal | None, dialect: Dialect) -> str | None:
        return None if value is None else format(value, "f")

    def process_result_value(self, value: str | None, dialect: Dialect) -> Decimal | None:
        return None if value is None else Decimal(value)


class TypedJson(TypeDecorator[T], Generic[T]):
    """A dataclass, stored as a JSON object."""

    impl = JSON
    cache_ok = True

    def __init__(self, kind: type[T]) -> None:
        super().__init__(none_as_null=True)
        self.kind, self._adapter = kind, TypeAdapter(kind)

    def process_bind_param(self, value: T | None, dialect: Dialect) -> Any:
        return None if value is None else self._adapter.dump_python(value, mode="json")

    def process_result_value(self, value: Any, dialect: Dialect) -> T | None:
        return None if value is None else self._adapter.validate_python(value)
