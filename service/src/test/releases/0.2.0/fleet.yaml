version: 1
name: north-region
brokers: "127.0.0.1:9092"
samples: plant-samples
results: plant-results
alerts: plant-alerts
silence: 1 h
takeover: 6 s
properties: {num.stream.threads: 1}
