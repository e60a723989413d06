-- Gives the service a role of its own, which owns its database and nothing else.
-- The superuser runs this at each start, so it also converts a database that the superuser owned.
\set ON_ERROR_STOP on
\getenv password SERVICE_PASSWORD

SELECT 'CREATE ROLE wwrcheck_app'
WHERE NOT EXISTS (SELECT FROM pg_roles WHERE rolname = 'wwrcheck_app') \gexec
ALTER ROLE wwrcheck_app LOGIN NOSUPERUSER NOCREATEDB NOCREATEROLE PASSWORD :'password';

-- The service knows that password, so the superuser must not share it. With none, the superuser
-- can connect only from inside the database's container.
ALTER ROLE CURRENT_USER PASSWORD NULL;

ALTER DATABASE :"DBNAME" OWNER TO wwrcheck_app;
SELECT format('ALTER TABLE public.%I OWNER TO wwrcheck_app', tablename)
FROM pg_tables WHERE schemaname = 'public' AND tableowner <> 'wwrcheck_app' \gexec
