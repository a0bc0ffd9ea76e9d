# Steamlens, InfluxDB and Grafana; with --profile kafka, a broker too. docs/deployment.md has the steps.
# There are no default passwords: put the three below in deploy/.env. Ports are published on loopback only.
name: steamlens

services:
  steamlens:
    build: {context: .., dockerfile: deploy/Dockerfile}
    restart: unless-stopped
    depends_on: [influxdb]
    environment:
      OPERATOR_PASSWORD: ${OPERATOR_PASSWORD:?set it in deploy/.env}
      INFLUX_URL: http://influxdb:8086
      INFLUX_PASSWORD: ${INFLUX_PASSWORD:?set it in deploy/.env}
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./plant:/etc/steamlens:ro", "steamlens:/var/lib/steamlens"]
    read_only: true
    tmpfs: ["/tmp:exec"]  # Native libraries are unpacked there.
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 15s

  influxdb:
    image: influxdb:1.11
    restart: unless-stopped
    entrypoint: [bash, /start-influxdb]
    environment:
      INFLUXDB_REPORTING_DISABLED: "true"
      INFLUX_PASSWORD: ${INFLUX_PASSWORD:?set it in deploy/.env}
      GRAFANA_PASSWORD: ${GRAFANA_PASSWORD:?set it in deploy/.env}
    volumes: ["./start-influxdb:/start-influxdb:ro", "influxdb:/var/lib/influxdb"]

  grafana:
    image: grafana/grafana:12.1.1
    restart: unless-stopped
    depends_on: [influxdb]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it in deploy/.env}
      INFLUX_URL: http://influxdb:8086
      INFLUX_DATABASE: steamlens
      INFLUX_USER: grafana
      INFLUX_PASSWORD: ${GRAFANA_PASSWORD:?set it in deploy/.env}
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/var/lib/grafana/dashboards/steamlens:ro
      - grafana:/var/lib/grafana

  kafka:  # Has no log-in, so it is only reachable from the other containers.
    profiles: [kafka]
    image: apache/kafka:4.1.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: ["kafka:/var/lib/kafka/data"]

volumes: {steamlens: {}, influxdb: {}, grafana: {}, kafka: {}}
