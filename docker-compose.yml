# BeatBox as separate containers on one machine. docs/operators/deployment.md has the three commands that start it.
name: beatbox

x-settings: &settings
  BEATBOX_PUBLIC_URL: http://localhost:3000
  # A write is on the disk before it is acknowledged. With S3_BUCKET in shared.env, files go there instead.
  BEATBOX_FILES: /files
  SMTP_URL: smtp://mail:1025
  OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4318

x-beatbox: &beatbox
  image: beatbox
  pull_policy: never
  environment: *settings
  read_only: true
  tmpfs: [/tmp]
  volumes: ['files:/files']
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    migrate: { condition: service_completed_successfully }
    files: { condition: service_completed_successfully }

services:
  migrate:
    <<: *beatbox
    build: { context: ., dockerfile: deploy/Dockerfile }
    pull_policy: build
    command: [migrate]
    env_file: [deploy/secrets/admin.env]
    restart: 'no'
    healthcheck: { disable: true }
    depends_on:
      postgres: { condition: service_healthy }
      nats: { condition: service_healthy }

  # Gives the volume to the image's user.
  files:
    <<: *beatbox
    user: '0'
    cap_add: [CHOWN, DAC_READ_SEARCH]
    entrypoint: [find, /files, '!', -user, '1000', -exec, chown, '1000:1000', '{}', '+']
    command: []
    restart: 'no'
    healthcheck: { disable: true }
    depends_on:
      migrate: { condition: service_completed_successfully }

  gateway:
    <<: *beatbox
    command: [service, gateway]
    env_file: [deploy/secrets/shared.env, deploy/secrets/gateway.env]
    ports: ['127.0.0.1:3000:3000']

  identity:
    <<: *beatbox
    command: [service, identity]
    env_file: [deploy/secrets/shared.env, deploy/secrets/identity.env]

  business-units:
    <<: *beatbox
    command: [service, business-units]
    env_file: [deploy/secrets/shared.env, deploy/secrets/business-units.env]

  patients:
    <<: *beatbox
    command: [service, patients]
    env_file: [deploy/secrets/shared.env, deploy/secrets/patients.env]

  devices:
    <<: *beatbox
    command: [service, devices]
    env_file: [deploy/secrets/shared.env, deploy/secrets/devices.env]

  procedures:
    <<: *beatbox
    command: [service, procedures]
    env_file: [deploy/secrets/shared.env, deploy/secrets/procedures.env]

  reporting:
    <<: *beatbox
    command: [service, reporting]
    env_file: [deploy/secrets/shared.env, deploy/secrets/reporting.env]

  analysis:
    <<: *beatbox
    command: [service, analysis]
    env_file: [deploy/secrets/shared.env, deploy/secrets/analysis.env]

  audit:
    <<: *beatbox
    command: [service, audit]
    env_file: [deploy/secrets/shared.env, deploy/secrets/audit.env]

  integrations:
    <<: *beatbox
    command: [service, integrations]
    env_file: [deploy/secrets/shared.env, deploy/secrets/integrations.env]

  postgres:
    image: postgres:18
    # A failed statement, and the detail of its error, would put patient data in the log.
    command: [postgres, -c, max_connections=300, -c, log_min_error_statement=panic, -c, log_min_messages=log]
    environment:
      POSTGRES_INITDB_ARGS: --locale-provider=builtin --builtin-locale=C.UTF-8
    env_file: [deploy/secrets/postgres.env]
    volumes: ['postgres:/var/lib/postgresql']
    shm_size: 256m
    restart: unless-stopped
    healthcheck: { test: [CMD, pg_isready, --host, 127.0.0.1], interval: 2s, retries: 60 }

  nats:
    image: nats:2.14-alpine
    command: [--config, /etc/nats/nats.conf, --store_dir, /data, --http_port, '8222']
    volumes:
      - ./deploy/nats.conf:/etc/nats/nats.conf:ro
      - ./deploy/secrets/nats-account.conf:/etc/nats/secrets/nats-account.conf:ro
      - nats:/data
    restart: unless-stopped
    healthcheck: { test: [CMD, wget, -q, --spider, 'http://127.0.0.1:8222/healthz'], interval: 2s, retries: 60 }

  mail:
    image: axllent/mailpit:v1.27
    ports: ['127.0.0.1:8025:8025']
    restart: unless-stopped

  collector:
    image: otel/opentelemetry-collector-contrib:0.130.0
    volumes: ['./deploy/telemetry/collector.yaml:/etc/otelcol-contrib/config.yaml:ro']
    restart: unless-stopped

  jaeger:
    image: jaegertracing/all-in-one:1.71.0
    environment: { MEMORY_MAX_TRACES: '50000' }
    ports: ['127.0.0.1:16686:16686']
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./deploy/telemetry/prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - ./deploy/telemetry/alerts.yaml:/etc/prometheus/alerts.yaml:ro
    ports: ['127.0.0.1:9090:9090']
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.0
    environment: { GF_AUTH_ANONYMOUS_ENABLED: 'true', GF_ANALYTICS_REPORTING_ENABLED: 'false' }
    volumes:
      - ./deploy/telemetry/grafana-sources.yaml:/etc/grafana/provisioning/datasources/beatbox.yaml:ro
      - ./deploy/telemetry/grafana-dashboards.yaml:/etc/grafana/provisioning/dashboards/beatbox.yaml:ro
      - ./deploy/telemetry/dashboard.json:/etc/grafana/dashboards/beatbox.json:ro
    ports: ['127.0.0.1:3001:3000']
    restart: unless-stopped

volumes:
  postgres:
  nats:
  files:
