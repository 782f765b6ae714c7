# The distributed deployment. docs/operations.md explains it.
#   infra/new-env.sh            once, to make the passwords
#   docker compose up --build --detach --scale simulation=4
version: "3.9"

x-service: &service
  image: longevity
  build: { context: ., dockerfile: infra/Dockerfile }
  restart: unless-stopped
  stop_grace_period: 40s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  depends_on: [rabbitmq, mongodb, collector]
  environment:
    ASPNETCORE_URLS: http://0.0.0.0:5080
    ConnectionStrings__RabbitMq: amqp://longevity:${RABBITMQ_PASSWORD:?run infra/new-env.sh}@rabbitmq/
    ConnectionStrings__MongoDb: mongodb://longevity:${MONGODB_PASSWORD:?run infra/new-env.sh}@mongodb/longevity?authSource=admin
    Longevity__ApiKeys__0: ${LONGEVITY_API_KEY:?run infra/new-env.sh}
    OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4317

services:
  ingestion: { <<: *service, command: [serve, --services, ingestion] }
  fitting: { <<: *service, command: [serve, --services, fitting] }
  # No name and no published port, so that it can be scaled.
  simulation: { <<: *service, command: [serve, --services, simulation] }
  valuation: { <<: *service, command: [serve, --services, valuation] }
  stress: { <<: *service, command: [serve, --services, stress] }
  coordinator: { <<: *service, command: [serve, --services, coordinator] }
  reporting: { <<: *service, command: [serve, --services, reporting], ports: ["127.0.0.1:5080:5080"] }

  rabbitmq:
    image: rabbitmq:4.1
    # The node's data is kept under its host name.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: longevity
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?run infra/new-env.sh}
    volumes: [rabbitmq:/var/lib/rabbitmq]

  mongodb:
    image: mongo:8.0
    restart: unless-stopped
    environment:
      MONGO_INITDB_ROOT_USERNAME: longevity
      MONGO_INITDB_ROOT_PASSWORD: ${MONGODB_PASSWORD:?run infra/new-env.sh}
    volumes: [mongodb:/data/db]

  collector:
    image: otel/opentelemetry-collector:0.120.0
    restart: unless-stopped
    volumes: [./infra/collector.yaml:/etc/otelcol/config.yaml:ro]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes: [./infra/prometheus:/etc/prometheus:ro, prometheus:/prometheus]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    depends_on: [prometheus]
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run infra/new-env.sh}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
    volumes: [./infra/grafana:/etc/grafana/provisioning:ro]

volumes:
  rabbitmq:
  mongodb:
  prometheus:
