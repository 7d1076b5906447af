# docker compose up --build [--scale forecaster=2]
# The page is on 127.0.0.1:8080 (or the next free port up to 8083), Grafana on 3000, Prometheus on 9090, Kafka on 9092.

x-epistream: &epistream
  build: {context: ., dockerfile: ops/Dockerfile}
  restart: unless-stopped
  stop_grace_period: 45s
  depends_on:
    kafka: {condition: service_healthy}

x-checked: &checked
  interval: 10s
  timeout: 8s
  retries: 30

services:
  kafka:
    image: apache/kafka:4.1.0
    user: appuser
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:19093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: CLIENTS://0.0.0.0:19092,HOST://0.0.0.0:9092,CONTROLLER://localhost:19093
      KAFKA_ADVERTISED_LISTENERS: CLIENTS://kafka:19092,HOST://localhost:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: CLIENTS:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: CLIENTS
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      # Ten years. A group whose offsets expire would process everything again.
      KAFKA_OFFSETS_RETENTION_MINUTES: "5256000"
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      <<: *checked
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "localhost:19092"]

  ingest:
    <<: *epistream
    command: [ingest]
    environment:
      EPISTREAM_BOOTSTRAP_SERVERS: kafka:19092
      EPISTREAM_HOST: 0.0.0.0
      EPISTREAM_PORT: "8081"
      # Taken from your shell or a .env file. With none of the first three, the two live feeds are read.
      EPISTREAM_JHU: ${EPISTREAM_JHU:-}
      EPISTREAM_DPC: ${EPISTREAM_DPC:-}
      EPISTREAM_CSV: ${EPISTREAM_CSV:-}
      EPISTREAM_REGIONS: ${EPISTREAM_REGIONS:-}
    healthcheck:
      <<: *checked
      test: [CMD, curl, --fail, --silent, "http://localhost:8081/health"]

  forecaster:
    <<: *epistream
    command: [forecaster]
    ports: ["127.0.0.1:8080-8083:8080"]
    environment:
      EPISTREAM_BOOTSTRAP_SERVERS: kafka:19092
      EPISTREAM_HOST: 0.0.0.0
      EPISTREAM_PORT: "8080"
      EPISTREAM_PUBLIC_URL: ${EPISTREAM_PUBLIC_URL:-http://localhost:8080}
      EPISTREAM_WEBHOOK: ${EPISTREAM_WEBHOOK:-}
      EPISTREAM_WEBHOOK_SECRET: ${EPISTREAM_WEBHOOK_SECRET:-}
      EPISTREAM_SLACK: ${EPISTREAM_SLACK:-}
    # Unnamed, so that each replica has its own. All of it can be read back from Kafka.
    volumes: [/data]
    healthcheck:
      <<: *checked
      test: [CMD, curl, --fail, --silent, "http://localhost:8080/health"]

  prometheus:
    image: prom/prometheus:v3.5.0
    user: nobody
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./ops/prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    healthcheck:
      <<: *checked
      test: [CMD, wget, -q, --spider, "http://localhost:9090/-/ready"]

  grafana:
    image: grafana/grafana:12.1.0
    user: "472"
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/epistream.json
    volumes:
      - ./ops/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./ops/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    depends_on:
      prometheus: {condition: service_healthy}
    healthcheck:
      <<: *checked
      test: [CMD, wget, -q, --spider, "http://localhost:3000/api/health"]

volumes:
  kafka:
  prometheus:
  grafana:
