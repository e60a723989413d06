"""Rule files and cited tables, one folder for each pack. Data only."""
