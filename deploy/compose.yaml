# The bot on PostgreSQL. It reads .env in this folder: a filled-in example.env, with POSTGRES_PASSWORD added.
name: peershare

services:
  bot:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: .env
    environment:
      DATABASE_URL: postgresql://peershare@database/peershare
      PGPASSWORD: ${POSTGRES_PASSWORD:?add it to deploy/.env} # outside the URL, it needs no escaping
      HOST: 0.0.0.0
      PORT: "3000"
    ports:
      - 127.0.0.1:3000:3000 # for an HTTPS proxy, as in nginx.conf
    depends_on:
      database:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 60s # to finish the work in hand
    init: true
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true

  database:
    image: postgres:17
    environment:
      POSTGRES_USER: peershare
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?add it to deploy/.env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the image's first start runs a passing server on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=peershare]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  database:
