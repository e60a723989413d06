"""The reviewer's pages: forms and links over the same service that the JSON routes call."""

from fastapi import FastAPI

from wwrcheck_api.web import (
    aids,
    amending,
    catalogue,
    corrections,
    desk,
    downloads,
    projects,
    rendering,
    review,
    revisions,
    signin,
)


def install(app: FastAPI) -> None:
    for module in (
        rendering,
        signin,
        desk,
        review,
        amending,
        corrections,
        revisions,
        downloads,
        projects,
        catalogue,
        aids,
    ):
        app.include_router(module.router, include_in_schema=False)
