"""The board says what kind of gear each row is, and what it belongs to. No entry is touched."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    # The board is judged afresh after any migration, which fills these in.
    for name in ("kind", "gear", "belongs_to"):
        op.add_column("standing", sa.Column(name, sa.String(), nullable=True))
