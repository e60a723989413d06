# The service for a team. docs/running.md has the three commands that start it.
name: wwrcheck

x-settings: &settings
  WWRCHECK_DATABASE_URL: postgresql://wwrcheck_app:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/${DATABASE:-wwrcheck}
  WWRCHECK_REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
  WWRCHECK_CACHE_DIR: /tmp/wwrcheck-cache

x-logging: &logging
  driver: json-file
  options: {max-size: 10m, max-file: "5"}

x-wwrcheck: &wwrcheck
  logging: *logging
  build: .
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-running: &running
  restart: unless-stopped
  # Over twice WWRCHECK_SHUTDOWN_SECONDS: requests get that long to end, and then jobs do.
  stop_grace_period: 60s
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-often: &often
  interval: 10s
  timeout: 5s
  retries: 3
  start_period: 60s

services:
  role:
    image: postgres:17-alpine
    user: postgres
    command: [psql, -X, -U, wwrcheck, -d, "${DATABASE:-wwrcheck}", -f, /deploy/database-role.sql]
    environment:
      SERVICE_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["./deploy:/deploy:ro", "postgres-socket:/var/run/postgresql"]
    network_mode: none
    mem_limit: 128m
    logging: *logging
    depends_on:
      postgres: {condition: service_healthy}

  migrate:
    <<: *wwrcheck
    command: [wwrcheck, migrate]
    environment: *settings
    mem_limit: 512m
    depends_on:
      role: {condition: service_completed_successfully}

  api:
    <<: [*wwrcheck, *running]
    command: [wwrcheck, serve]
    environment:
      <<: *settings
      WWRCHECK_HOST: 0.0.0.0
      WWRCHECK_PORT: "8000"
      FORWARDED_ALLOW_IPS: ${FORWARDED_ALLOW_IPS:-127.0.0.1}
    mem_limit: ${API_MEMORY:-3g}
    # Keys travel in plain HTTP, so other machines come in through a TLS proxy on this host.
    ports: ["${PUBLISH:-127.0.0.1:8000}:8000"]
    healthcheck:
      <<: *often
      test:
        - CMD
        - python
        - -c
        - >-
          import http.client, os, sys;
          api = http.client.HTTPConnection('127.0.0.1', int(os.environ['WWRCHECK_PORT']));
          api.request('GET', '/readyz');
          sys.exit(api.getresponse().status != 200)

  worker:
    <<: [*wwrcheck, *running]
    command: [wwrcheck, worker]
    environment:
      <<: *settings
      WWRCHECK_HEARTBEAT_FILE: /tmp/heartbeat
      # Shared by the workers, so that no scanned page is read twice.
      WWRCHECK_CACHE_DIR: /var/cache/wwrcheck
    volumes: ["cache:/var/cache/wwrcheck"]
    # In the file, so that no later `up` scales the workers back down.
    deploy:
      replicas: ${WORKERS:-3}
    mem_limit: ${WORKER_MEMORY:-5g}
    healthcheck:
      <<: *often
      test:
        - CMD
        - python
        - -c
        - >-
          import os, sys, time;
          sys.exit(time.time() - os.path.getmtime(os.environ['WWRCHECK_HEARTBEAT_FILE']) > 30)

  redis:
    image: redis:7.2-alpine
    restart: unless-stopped
    command:
      - redis-server
      - --appendonly
      - "yes"
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes: ["redis:/data"]
    mem_limit: 512m
    logging: *logging
    healthcheck:
      <<: *often
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]

  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    environment:
      # The superuser. `role` takes this password from it, and gives it to the service's role.
      POSTGRES_USER: wwrcheck
      POSTGRES_DB: wwrcheck
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["postgres:/var/lib/postgresql/data", "postgres-socket:/var/run/postgresql"]
    mem_limit: ${POSTGRES_MEMORY:-2g}
    logging: *logging
    healthcheck:
      <<: *often
      # Over TCP: while the image sets itself up, a passing server listens on the socket only.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, wwrcheck]

volumes:
  cache:
  postgres:
  postgres-socket:
  redis:
