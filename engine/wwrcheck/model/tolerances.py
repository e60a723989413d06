"""How near two numbers must be to count as the same."""

TOLERANCE = 1e-9
"""The relative error that floating-point arithmetic may leave in a figure."""
CONVERSION_TOLERANCE = 1e-6
"""The same, for a figure that has been through a change of units, or through print."""
DRAFTING_TOLERANCE = 1 / 16 + TOLERANCE
"""In inches. Drawings are dimensioned to a sixteenth, so sums that near each other agree."""
