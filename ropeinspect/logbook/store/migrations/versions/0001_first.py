"""The first format. `schema.migrate` adds the triggers after every migration."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

_KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
_TYPES: dict[str, Any] = {
    "": sa.String(),
    "key": _KEY,
    "int": sa.Integer(),
    "float": sa.Float(),
    "bool": sa.Boolean(),
    "bytes": sa.LargeBinary(),
}


def _table(name: str, columns: str, key: str, unique: str = "") -> None:
    """Each column is `name:type`, text if no type is given, with `?` if it may be null."""
    made = []
    for column in columns.split():
        title, _, kind = column.rstrip("?").partition(":")
        made.append(sa.Column(title, _TYPES[kind], nullable=column.endswith("?"), autoincrement=False))
    op.create_table(
        name, *made, sa.PrimaryKeyConstraint(*key.split()), *map(sa.UniqueConstraint, unique.split())
    )


def upgrade() -> None:
    _table(
        "entry",
        "number:int id:key hash origin sequence:int previous recorded:key author subject:key place? kind "
        "day? turn:int again:bool body corrects reason outline? parts? stands?",
        key="number",
        unique="id",
    )
    _table("part", "number:int digest text", key="number", unique="digest")
    _table("file", "sha256 data:bytes", key="sha256")
    _table("setting", "name value", key="name")
    _table("chain_end", "hash origin sequence:int missing:bool", key="hash")
    _table(
        "standing",
        "rope since:key until:key latest tag_key tag vessel_id? vessel? position_id? position? designation "
        "native_units state verdict incomplete:bool score:float? action installed? last_inspection? due "
        "outlook earliest? latest_forecast? notices",
        key="rope since",
    )
    _table(
        "fitting",
        "rope turn:int tag vessel_id? vessel? position_id? position? construction fitted removed? "
        "retired:bool worn_out:bool reason hours:float cycles:float casts:float break_tests",
        key="rope turn",
    )
    placed = sa.text("place IS NOT NULL")
    op.create_index("ix_entry_place", "entry", ["place"], sqlite_where=placed, postgresql_where=placed)
    op.create_index("ix_entry_subject", "entry", ["subject"])
    op.create_index("ix_standing_tag_key", "standing", ["tag_key"])
    op.create_index("ix_standing_position_id", "standing", ["position_id"])
    op.create_index("ix_fitting_position_id", "fitting", ["position_id"])
