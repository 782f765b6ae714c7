# The distributed deployment. docs/reference/server.md explains it.
#   infra/new-env.sh            once, to make the passwords
#   docker compose up --build --detach --scale simulation=4
version: "3.9"

x-kept: &kept
  restart: unless-stopped
  logging: { driver: json-file, options: { max-size: 20m, max-file: "5" } }
  mem_limit: 1g

x-service: &service
  <<: *kept
  image: longevity
  pull_policy: never
  mem_limit: ${SERVICE_MEMORY:-4g}
  stop_grace_period: 40s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  depends_on: [rabbitmq, mongodb, collector]
  environment:
    ASPNETCORE_URLS: http://0.0.0.0:5080
    ConnectionStrings__RabbitMq: amqp://longevity:${RABBITMQ_PASSWORD:?run infra/new-env.sh}@rabbitmq/
    ConnectionStrings__MongoDb: mongodb://longevity:${MONGODB_PASSWORD:?run infra/new-env.sh}@mongodb/longevity?authSource=admin
    Longevity__NamedKeys__operator__Key: ${LONGEVITY_API_KEY:?run infra/new-env.sh}
    Longevity__NamedKeys__operator__Role: administrator
    Longevity__LeastGroupSize: "10"
    OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4317

services:
  ingestion: { <<: *service, command: [serve, --services, ingestion] }
  fitting: { <<: *service, command: [serve, --services, fitting] }
  # No name and no published port, so that it can be scaled.
  simulation: { <<: *service, command: [serve, --services, simulation] }
  valuation: { <<: *service, command: [serve, --services, valuation] }
  stress: { <<: *service, command: [serve, --services, stress] }
  coordinator: { <<: *service, command: [serve, --services, coordinator] }
  reporting:
    <<: *service
    # Only one service builds the image: several that export one tag at once fail with "already exists".
    build: { context: ., dockerfile: infra/Dockerfile }
    pull_policy: build
    command: [serve, --services, reporting]
    ports: ["127.0.0.1:5080:5080"]

  rabbitmq:
    <<: *kept
    image: rabbitmq:4.1
    # The node's data is kept under its host name.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: longevity
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?run infra/new-env.sh}
    volumes: [rabbitmq:/var/lib/rabbitmq, ./infra/rabbitmq.conf:/etc/rabbitmq/conf.d/20-memory.conf:ro]

  mongodb:
    <<: *kept
    # 8.x refuses to start on Linux 6.19 and some later kernels (SERVER-121912), so a new .env asks for 7.0.
    # An earlier one keeps 8.0, whose files 7.0 cannot open.
    image: mongo:${MONGODB_VERSION:-8.0}
    mem_limit: ${MONGODB_MEMORY:-4g}
    environment:
      MONGO_INITDB_ROOT_USERNAME: root
      MONGO_INITDB_ROOT_PASSWORD: ${MONGODB_ROOT_PASSWORD:?run infra/new-env.sh, or add it to an earlier .env}
      MONGODB_PASSWORD: ${MONGODB_PASSWORD:?run infra/new-env.sh}
    volumes: [mongodb:/data/db, ./infra/mongodb:/docker-entrypoint-initdb.d:ro]

  collector:
    <<: *kept
    image: otel/opentelemetry-collector:0.120.0
    volumes: [./infra/collector.yaml:/etc/otelcol/config.yaml:ro]

  prometheus:
    <<: *kept
    image: prom/prometheus:v3.5.0
    volumes: [./infra/prometheus:/etc/prometheus:ro, prometheus:/prometheus]

  grafana:
    <<: *kept
    image: grafana/grafana:12.1.0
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
