"""Routes for the design aids. The app puts them under /v1, behind the key."""

from fastapi import APIRouter

router = APIRouter(tags=["design aids"])
