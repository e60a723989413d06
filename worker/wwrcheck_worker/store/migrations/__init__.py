"""Alembic migrations. They ship in the wheel, and `Database.migrate` runs them."""
