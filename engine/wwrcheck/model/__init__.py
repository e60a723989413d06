"""The submittal package, its units, and wires and styles."""
