"""What all tables share."""

from datetime import datetime
from decimal import Decimal
from typing import ClassVar

from sqlalchemy import Enum, MetaData
from sqlalchemy.orm import DeclarativeBase

from storage.columns import ExactDecimal, Moment
from storage.values import Affiliation, Route, State


class Base(DeclarativeBase):
    # Named constraints can be changed by a later migration on SQLite too.
    metadata = MetaData(
        naming_convention={
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "pk": "pk_%(table_name)s",
        }
    )
    type_annotation_map: ClassVar = {
        datetime: Moment,
        Decimal: ExactDecimal,
        Affiliation: Enum(Affiliation, native_enum=False, length=20, values_callable=lambda all_: list(map(str, all_))),
        Route: Enum(Route, native_enum=False, length=20, values_callable=lambda routes: list(map(str, routes))),
        State: Enum(State, native_enum=False, length=20, values_callable=lambda states: [s.value for s in states]),
    }
