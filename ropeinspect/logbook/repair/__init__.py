"""Making a sound logbook from a damaged one, its backups and any other copies."""
