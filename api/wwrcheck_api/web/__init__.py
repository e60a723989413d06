"""The reviewer's pages: forms and links over the same service that the JSON routes call."""

from fastapi import FastAPI

from wwrcheck_api.web import (
    aids,
    amending,
    catalogue,
    commenting,
    corrections,
    design,
    desk,
    downloads,
    entering,
    project_design,
    projects,
    rendering,
    review,
    revisions,
    scans,
    signin,
    viewer,
)


def install(app: FastAPI) -> None:
    for module in (
        rendering,
        signin,
        desk,
        review,
        viewer,
        entering,
        commenting,
        scans,
        design,
        amending,
        corrections,
        revisions,
        downloads,
        project_design,
        projects,
        catalogue,
        aids,
    ):
        app.include_router(module.router, include_in_schema=False)
