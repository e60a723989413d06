# durable-rules comes as source and does not import on Python 3.13: hence a compiler, and 3.12.
FROM python:3.12-slim-bookworm AS build
RUN apt-get update && apt-get install -y --no-install-recommends gcc libc6-dev
RUN python -m venv /opt/wwrcheck
WORKDIR /src
COPY pyproject.toml constraints.txt README.md ./
COPY rules rules
COPY engine engine
COPY worker worker
COPY api api
COPY cli cli
RUN /opt/wwrcheck/bin/pip install --no-cache-dir -c constraints.txt ".[ocr]"

FROM python:3.12-slim-bookworm
RUN useradd --uid 10001 --create-home wwrcheck
# A new volume takes its owner from here.
RUN install -d -o 10001 -m 700 /var/cache/wwrcheck
COPY --from=build /opt/wwrcheck /opt/wwrcheck
ENV PATH=/opt/wwrcheck/bin:$PATH ORT_DISABLE_TELEMETRY=1
USER 10001
WORKDIR /home/wwrcheck
EXPOSE 8000
CMD ["wwrcheck", "serve"]
