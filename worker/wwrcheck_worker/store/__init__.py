"""The database, which is the only record: the broker carries nothing but ids."""
