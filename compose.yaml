# Put POSTGRES_PASSWORD and APP_SECRET in a .env file beside this one (`openssl rand -hex 24` makes each),
# with any other setting from docs/settings.md. `docker compose logs billwright` shows the set-up link.
services:
  billwright:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - 127.0.0.1:3000:3000
    env_file: .env
    environment:
      APP_SECRET: ${APP_SECRET:?Put APP_SECRET in .env}
      DATABASE_URL: postgres://billwright:${POSTGRES_PASSWORD}@postgres/billwright
    healthcheck:
      test:
        - CMD
        - node
        - --eval
        - "fetch('http://127.0.0.1:3000/api/health/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    # Raise shared_buffers to a quarter of the machine's memory.
    command: postgres -c shared_buffers=512MB -c max_wal_size=4GB
    restart: unless-stopped
    environment:
      POSTGRES_USER: billwright
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username billwright
      interval: 2s
      retries: 30

volumes:
  postgres:
