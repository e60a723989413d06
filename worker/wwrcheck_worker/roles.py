"""The roles, from the least to the most."""

from typing import Literal

Role = Literal["submitter", "viewer", "reviewer", "admin"]
