# A starting point for a service. Replace the endpoint, the tags and the asset, and keep the rest.
version: 1
name: plant
timezone: UTC

sources:
  dcs: {kind: opcua, endpoint: "opc.tcp://dcs.example:4840", pki: /var/lib/steamlens/pki}

tags:
  FT-201: {unit: t/h, address: "nsu=urn:example:dcs;s=FT201"}
  PT-201: {unit: barg, address: "nsu=urn:example:dcs;s=PT201"}
  PT-202: {unit: barg, address: "nsu=urn:example:dcs;s=PT202"}

assets:
  main:
    kind: line
    fluid: steam
    flow: FT-201
    inlet_pressure: PT-201
    outlet_pressure: PT-202
    path: [{pipe: 240 m, bore: DN150}]

store: {path: /var/lib/steamlens/plant.db, retention: 400 d}

web:
  address: 0.0.0.0  # A container's own interface. On a host, choose one, and add tls.
  names: [steamlens]  # How other containers, such as Prometheus, call it. Add the host's own name.
  users:
    operator: {role: operator, password: "${OPERATOR_PASSWORD}"}

outputs:
  influxdb: {url: "${INFLUX_URL}", password: "${INFLUX_PASSWORD}"}
