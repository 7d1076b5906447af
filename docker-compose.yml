# docker compose up --build [--scale forecaster=2]
# EPISTREAM_MIRROR=json docker compose --profile sql up --build    also keeps PostgreSQL tables, on 5432
# The page is on 127.0.0.1:8080 (or the next free port up to 8083), Grafana on 3000, Prometheus on 9090, Alertmanager
# on 9093 and Kafka on 9092.
#
# Variables come from your shell, or from a .env file here. Tables and settings go in the folder local/, or the one in
# LOCAL_FOLDER, and are named without it: EPISTREAM_CSV=cases.csv. Git and the image's build ignore .env and local/.

x-image: &image
  build: {context: ., dockerfile: ops/Dockerfile}
  restart: unless-stopped
  stop_grace_period: 45s

x-epistream: &epistream
  <<: *image
  working_dir: /files
  depends_on:
    kafka: {condition: service_healthy}

x-files: &files "${LOCAL_FOLDER:-./local}:/files:ro"

x-shared: &shared
  EPISTREAM_BOOTSTRAP_SERVERS: kafka:19092
  EPISTREAM_HOST: 0.0.0.0
  EPISTREAM_CONFIG: ${EPISTREAM_CONFIG:-}
  HTTP_PROXY: ${HTTP_PROXY:-}
  HTTPS_PROXY: ${HTTPS_PROXY:-}
  NO_PROXY: ${NO_PROXY:-}

x-checked: &checked
  interval: 10s
  timeout: 8s
  retries: 30

services:
  # epistream's own broker, as a stock Kafka of one node can hang after a kill. The user, the node id and the volume's
  # layout are those of the stock image, so a volume that it wrote is used as it is.
  kafka:
    <<: *image
    command: [broker]
    user: "1000"
    ports: ["127.0.0.1:9092:9092"]
    environment:
      EPISTREAM_DATA_DIR: /broker
      EPISTREAM_KAFKA_PORT: "19092"
      EPISTREAM_BROKER_SETTING_CONTROLLER_QUORUM_VOTERS: 1@localhost:19093
      EPISTREAM_BROKER_SETTING_LISTENERS: CLIENTS://0.0.0.0:19092,HOST://0.0.0.0:9092,CONTROLLER://localhost:19093
      EPISTREAM_BROKER_SETTING_ADVERTISED_LISTENERS: CLIENTS://kafka:19092,HOST://localhost:9092
      EPISTREAM_BROKER_SETTING_LISTENER_SECURITY_PROTOCOL_MAP: CLIENTS:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
    volumes: ["kafka:/broker/kafka"]
    healthcheck:
      <<: *checked
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/19092"]

  ingest:
    <<: *epistream
    command: [ingest]
    environment:
      <<: *shared
      EPISTREAM_PORT: "8081"
      # With none of the first four, the archives of JHU and pcm-dpc are read.
      EPISTREAM_SOURCE: ${EPISTREAM_SOURCE:-}
      EPISTREAM_JHU: ${EPISTREAM_JHU:-}
      EPISTREAM_DPC: ${EPISTREAM_DPC:-}
      EPISTREAM_CSV: ${EPISTREAM_CSV:-}
      EPISTREAM_DISEASE: ${EPISTREAM_DISEASE:-}
      EPISTREAM_REGIONS: ${EPISTREAM_REGIONS:-}
    volumes: [*files]
    healthcheck:
      <<: *checked
      test: [CMD, curl, --fail, --silent, --noproxy, "*", "http://localhost:8081/health"]

  forecaster:
    <<: *epistream
    command: [forecaster]
    ports: ["127.0.0.1:8080-8083:8080"]
    environment:
      <<: *shared
      EPISTREAM_PORT: "8080"
      # Set one. In a container the service listens on every network, so it does not check Host and Origin.
      EPISTREAM_TOKEN: ${EPISTREAM_TOKEN:-}
      EPISTREAM_PUBLIC_URL: ${EPISTREAM_PUBLIC_URL:-http://localhost:8080}
      EPISTREAM_CORS_ORIGIN: ${EPISTREAM_CORS_ORIGIN:-}
      EPISTREAM_WEBHOOK: ${EPISTREAM_WEBHOOK:-}
      EPISTREAM_WEBHOOK_SECRET: ${EPISTREAM_WEBHOOK_SECRET:-}
      EPISTREAM_WEBHOOK_HEADER: ${EPISTREAM_WEBHOOK_HEADER:-}
      EPISTREAM_SLACK: ${EPISTREAM_SLACK:-}
      EPISTREAM_TEAMS: ${EPISTREAM_TEAMS:-}
      EPISTREAM_EMAIL: ${EPISTREAM_EMAIL:-}
      EPISTREAM_EMAIL_FROM: ${EPISTREAM_EMAIL_FROM:-}
      EPISTREAM_SMTP: ${EPISTREAM_SMTP:-}
      EPISTREAM_MIRROR: ${EPISTREAM_MIRROR:-}
      EPISTREAM_MIRROR_TOPICS: ${EPISTREAM_MIRROR_TOPICS:-}
      EPISTREAM_MIRROR_REGIONS: ${EPISTREAM_MIRROR_REGIONS:-}
      EPISTREAM_SCHEMA_REGISTRY: ${EPISTREAM_SCHEMA_REGISTRY:-}
      EPISTREAM_SCHEMA_REGISTRY_AUTH: ${EPISTREAM_SCHEMA_REGISTRY_AUTH:-}
      EPISTREAM_SCHEMA_REGISTRY_TOKEN: ${EPISTREAM_SCHEMA_REGISTRY_TOKEN:-}
    # /data is unnamed, so that each replica has its own. All of it can be read back from Kafka.
    volumes: [/data, *files]
    healthcheck:
      <<: *checked
      test: [CMD, curl, --fail, --silent, --noproxy, "*", "http://localhost:8080/health"]

  prometheus:
    image: prom/prometheus:v3.5.0
    user: nobody
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    entrypoint: [sh, /etc/prometheus/start.sh]
    # The dashboard shows 30 days, and Prometheus would keep 15.
    command: [--storage.tsdb.path=/prometheus, --storage.tsdb.retention.time=45d]
    environment:
      EPISTREAM_TOKEN: ${EPISTREAM_TOKEN:-}
    volumes: ["./ops/prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    healthcheck:
      <<: *checked
      test: [CMD, wget, -q, --spider, "http://localhost:9090/-/ready"]

  alertmanager:
    image: prom/alertmanager:v0.28.1
    user: nobody
    restart: unless-stopped
    ports: ["127.0.0.1:9093:9093"]
    volumes:
      - ${ALERTMANAGER_CONFIG:-./ops/alertmanager/alertmanager.yml}:/etc/alertmanager/alertmanager.yml:ro
      - alertmanager:/alertmanager
    healthcheck:
      <<: *checked
      test: [CMD, wget, -q, --spider, "http://localhost:9093/-/ready"]

  grafana:
    image: grafana/grafana:12.1.0
    user: "472"
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/epistream.json
      POSTGRES_READER_PASSWORD: ${POSTGRES_READER_PASSWORD:-reader}
    volumes:
      - ./ops/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./ops/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    depends_on:
      prometheus: {condition: service_healthy}
    healthcheck:
      <<: *checked
      test: [CMD, wget, -q, --spider, "http://localhost:3000/api/health"]

  postgres:
    profiles: [sql]
    image: postgres:15.14
    user: postgres
    restart: unless-stopped
    ports: ["127.0.0.1:5432:5432"]
    environment:
      POSTGRES_DB: epistream
      POSTGRES_USER: epistream
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-epistream}
      POSTGRES_READER_PASSWORD: ${POSTGRES_READER_PASSWORD:-reader}
    volumes: ["./ops/connect/sql:/docker-entrypoint-initdb.d:ro", "postgres:/var/lib/postgresql/data"]
    healthcheck:
      <<: *checked
      test: [CMD, pg_isready, --host, localhost, --username, epistream]

  connect:
    profiles: [sql]
    build: ops/connect
    restart: unless-stopped
    environment:
      CONNECT_BOOTSTRAP_SERVERS: kafka:19092
      CONNECT_LISTENER: http://127.0.0.1:8083
      POSTGRES_URL: jdbc:postgresql://postgres:5432/epistream
      POSTGRES_USER: epistream
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-epistream}
    depends_on:
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *checked
      test: [CMD, /opt/connect/check-sinks]

volumes:
  kafka:
  alertmanager:
  postgres:
  prometheus:
  grafana:
