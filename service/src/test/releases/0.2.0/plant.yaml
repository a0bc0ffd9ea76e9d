version: 1
name: chemical-site
timezone: Europe/Helsinki
step: 1 min
prices: {currency: EUR, steam: 30 EUR/t, heat: 45 EUR/MWh, electricity: 90 EUR/MWh}

sources:
  dcs: {kind: opcua, endpoint: "opc.tcp://127.0.0.1:4840", security: none}

tags:
  FT-100: {unit: t/h, accuracy: 2 %, typical: 102.6, address: "nsu=urn:steamlens:demo;s=FT-100"}
  PT-100: {unit: barg, accuracy: 0.25 bar, typical: 69.5, address: "nsu=urn:steamlens:demo;s=PT-100"}
  PT-110: {unit: barg, accuracy: 0.25 bar, typical: 60, address: "nsu=urn:steamlens:demo;s=PT-110"}
  TT-110: {unit: °C, accuracy: 1 K, typical: 500, address: "nsu=urn:steamlens:demo;s=TT-110"}
  TT-111: {unit: °C, accuracy: 1 K, typical: 176, address: "nsu=urn:steamlens:demo;s=TT-111"}
  FT-101: {unit: t/h, accuracy: 2 %, typical: 7.53, address: "nsu=urn:steamlens:demo;s=FT-101"}
  FT-102: {unit: t/h, accuracy: 2 %, typical: 2.41, address: "nsu=urn:steamlens:demo;s=FT-102"}
  FT-103: {unit: t/h, accuracy: 2 %, typical: 1.73, address: "nsu=urn:steamlens:demo;s=FT-103"}
  FT-201: {unit: t/h, accuracy: 2 %, typical: 5.91, address: "nsu=urn:steamlens:demo;s=FT-201"}
  PT-201: {unit: barg, accuracy: 0.025 bar, typical: 7.68, address: "nsu=urn:steamlens:demo;s=PT-201"}
  TT-201: {unit: °C, accuracy: 1 K, typical: 184.8, address: "nsu=urn:steamlens:demo;s=TT-201"}
  PT-202: {unit: barg, accuracy: 0.025 bar, typical: 7.36, address: "nsu=urn:steamlens:demo;s=PT-202"}
  FT-211: {unit: t/h, accuracy: 2 %, typical: 4.14, address: "nsu=urn:steamlens:demo;s=FT-211"}
  PT-211: {unit: barg, accuracy: 0.025 bar, typical: 7.24, address: "nsu=urn:steamlens:demo;s=PT-211"}
  FT-212: {unit: t/h, accuracy: 2 %, typical: 1.77, address: "nsu=urn:steamlens:demo;s=FT-212"}
  PT-212: {unit: barg, accuracy: 0.025 bar, typical: 7.11, address: "nsu=urn:steamlens:demo;s=PT-212"}
  FT-300: {unit: t/h, accuracy: 2 %, typical: 5.44, address: "nsu=urn:steamlens:demo;s=FT-300"}
  FT-301: {unit: t/h, accuracy: 2 %, typical: 3.56, address: "nsu=urn:steamlens:demo;s=FT-301"}
  FT-302: {unit: t/h, accuracy: 2 %, typical: 0.79, address: "nsu=urn:steamlens:demo;s=FT-302"}
  PT-301: {unit: barg, accuracy: 0.025 bar, typical: 7.5, address: "nsu=urn:steamlens:demo;s=PT-301"}
  TT-301: {unit: °C, accuracy: 1 K, typical: 172.2, address: "nsu=urn:steamlens:demo;s=TT-301"}
  PDT-302: {unit: bar, accuracy: 0.001 bar, typical: 0.038, address: "nsu=urn:steamlens:demo;s=PDT-302"}
  FT-310: {unit: Nm3/h, accuracy: 2 %, typical: 1285, address: "nsu=urn:steamlens:demo;s=FT-310"}
  PT-310: {unit: barg, accuracy: 0.025 bar, typical: 0.35, address: "nsu=urn:steamlens:demo;s=PT-310"}
  PT-320: {unit: barg, accuracy: 0.025 bar, typical: 9.85, address: "nsu=urn:steamlens:demo;s=PT-320"}
  FT-401: {unit: t/h, accuracy: 2 %, typical: 14, address: "nsu=urn:steamlens:demo;s=FT-401"}
  TT-401: {unit: °C, accuracy: 1 K, typical: 55, address: "nsu=urn:steamlens:demo;s=TT-401"}
  TT-402: {unit: °C, accuracy: 1 K, typical: 95, address: "nsu=urn:steamlens:demo;s=TT-402"}
  PT-401: {unit: barg, accuracy: 0.025 bar, typical: 1.3, address: "nsu=urn:steamlens:demo;s=PT-401"}
  FT-500: {unit: t/h, accuracy: 2 %, typical: 15.5, address: "nsu=urn:steamlens:demo;s=FT-500"}
  LT-501: {unit: m, accuracy: 5 mm, typical: 0.8, address: "nsu=urn:steamlens:demo;s=LT-501"}
  TT-501: {unit: °C, accuracy: 1 K, typical: 86, address: "nsu=urn:steamlens:demo;s=TT-501"}
  FT-501: {unit: l/s, accuracy: 2 %, typical: 13, address: "nsu=urn:steamlens:demo;s=FT-501"}
  FT-502: {unit: t/h, accuracy: 2 %, typical: 4.97, address: "nsu=urn:steamlens:demo;s=FT-502"}
  PDT-502: {unit: bar, accuracy: 1 %, typical: 0.6, address: "nsu=urn:steamlens:demo;s=PDT-502"}
  PT-303: {unit: barg, accuracy: 0.025 bar, typical: 7.5, address: "nsu=urn:steamlens:demo;s=PT-303"}
  PT-304: {unit: barg, accuracy: 0.025 bar, typical: 7.5, address: "nsu=urn:steamlens:demo;s=PT-304"}
  FT-410: {unit: kg/h, range: [0, 500], raw: [4, 20], square_root: true, typical: 300, address: "nsu=urn:steamlens:demo;s=FT-410"}
  FQ-510: {unit: m3, typical: 5000, address: "nsu=urn:steamlens:demo;s=FQ-510"}
  WT-220: {unit: t/h, accuracy: 1 %, typical: 1.4, address: "nsu=urn:steamlens:demo;s=WT-220"}
  XS-220: {unit: "1", states: {RUN: 1, STOP: 0}, typical: 1, address: "nsu=urn:steamlens:demo;s=XS-220"}
  TT-001: {unit: °C, accuracy: 1 K, typical: 5, address: "nsu=urn:steamlens:demo;s=TT-001"}
  PT-520: {unit: barg, accuracy: 0.025 bar, typical: 0.7, address: "nsu=urn:steamlens:demo;s=PT-520"}
  FT-120: {unit: t/h, accuracy: 2 %, typical: 96, address: "nsu=urn:steamlens:demo;s=FT-120"}
  TT-121: {unit: °C, accuracy: 1 K, typical: 317, address: "nsu=urn:steamlens:demo;s=TT-121"}
  PT-122: {unit: barg, accuracy: 0.025 bar, typical: 2.5, address: "nsu=urn:steamlens:demo;s=PT-122"}
  TT-122: {unit: °C, accuracy: 1 K, typical: 225, address: "nsu=urn:steamlens:demo;s=TT-122"}

assets:
  power-boiler:
    kind: circulation
    drum_pressure: PT-100
    steam_flow: FT-100
    feed_temperature: 240 °C
    height: 22 m
    downcomers: [{tubes: 3, bore: DN300, length: 26 m, k: 3}]
    risers:
      walls: {tubes: 240, bore: 51 mm, length: 26 m, heat_share: 88 %, heated_height: 19 m, k: 3, k_outlet: 4}
      bank: {tubes: 120, bore: 38 mm, length: 24 m, heat_share: 12 %, heated_height: 14 m, k: 6, k_outlet: 4}

  header:
    kind: balance
    streams:
      extraction: {to: header, flow: FT-101}
      reduced: {to: header}
      glands: {from: header, flow: 0.1 ± 0.02 kg/s}
      own-use: {from: header, flow: FT-102}
      lye: {from: header, flow: FT-201}
      chlorate-n3: {from: header, flow: FT-103}

  reducing-valve:
    kind: reducing-valve
    outlet_flow: header.reduced
    inlet_pressure: PT-110
    inlet_temperature: TT-110
    outlet_pressure: PT-201
    outlet_temperature: TT-111
    spray_temperature: 109 °C
    outlet_temperature_band: [170 °C, 180 °C]
    turbine_efficiency: 80 %

  live-steam: {kind: total, flow: reducing-valve.steam_flow}

  lye-main:
    kind: line
    fluid: steam
    flow: FT-201
    inlet_pressure: PT-201
    inlet_temperature: TT-201
    outlet_pressure: PT-202
    path:
      - {pipe: 240 m, bore: 159.3 mm, roughness: 0.15 mm, rise: 3.2 m}
      - {fitting: bend-90, count: 18}
      - {fitting: gate-valve, count: 6}
      - {fitting: tee-branch, count: 2}
    alerts:
      high-pressure-loss: {delay: 20 s}  # Short, so that the demo shows an alert soon. A real plant is better off with the default.

  lye-plant:
    kind: network
    fluid: steam
    nodes:
      inlet: {pressure: PT-202}
      manifold: {}
      evaporator: {demand: FT-211, measured_pressure: PT-211, minimum_pressure: 6 barg}
      dryer: {demand: FT-212, measured_pressure: PT-212}
    branches:
      feed: {from: inlet, to: manifold, path: [{pipe: 20 m, bore: DN150, roughness: 0.15 mm}, {k: 2}]}
      to-evaporator: {from: manifold, to: evaporator, path: [{pipe: 35 m, bore: DN125, roughness: 0.15 mm}, {k: 4}]}
      to-dryer: {from: manifold, to: dryer, path: [{pipe: 50 m, bore: DN80, roughness: 0.15 mm}, {k: 5}]}

  burner: {kind: burner, fuel: hydrogen, fuel_flow: FT-310, supply_pressure: PT-310, minimum_pressure: 0.2 barg}

  drum-pressure: {kind: redundant, signals: [PT-301, PT-303, PT-304]}

  fire-tube-boiler:
    kind: boiler
    steam_flow: FT-300
    steam_pressure: drum-pressure.value
    feed_tank_pressure: 0.4 barg
    fuel: hydrogen
    fuel_flow: burner.fuel_flow
    minimum_efficiency: 85 %

  feed-pump:
    kind: pump
    fluid: water
    temperature: 109 °C
    flow: FT-300
    source: {pressure: 0.4 barg, height: 6 m}
    discharge_pressure: PT-320
    curve:
      - {flow: 0 m3/h, head: 112 m}
      - {flow: 3 m3/h, head: 107.5 m, efficiency: 44 %, npsh_required: 1.4 m}
      - {flow: 6 m3/h, head: 94 m, efficiency: 58 %, npsh_required: 1.9 m}
      - {flow: 9 m3/h, head: 71.5 m, efficiency: 46 %, npsh_required: 3.1 m}
    preferred_region: 55 to 135 %

  chlorate-main:
    kind: line
    fluid: steam
    flow: FT-301
    inlet_pressure: PT-301
    inlet_temperature: TT-301
    measured_drop: PDT-302
    path:
      - {pipe: 60 m, bore: 159.3 mm, roughness: 0.15 mm, rise: 3.2 m}
      - {fitting: swing-check-valve}
      - {fitting: bend-90, count: 8}
      - {fitting: gate-valve, count: 3}

  district-heater:
    kind: heat-exchanger
    water_flow: FT-401
    water_inlet_temperature: TT-401
    water_outlet_temperature: TT-402
    steam_pressure: PT-401

  boiler-house:
    kind: balance
    streams:
      boiler: {to: manifold, flow: FT-300}
      chlorate: {from: manifold, flow: FT-301}
      link: {from: manifold, flow: FT-302}
      heater: {from: manifold, flow: district-heater.steam_flow}

  condensate-tank:
    kind: tank
    fluid: water
    temperature: TT-501
    shape: {type: horizontal-cylinder, diameter: 2 m, length: 6.37 m}
    level: LT-501
    outflow: FT-501
    high_level: 1.6 m

  condensate-pump:
    kind: pump
    fluid: water
    temperature: TT-501
    flow: FT-501
    demand: condensate-tank.inflow
    rated: {flow: 13 l/s, head: 60 m, efficiency: 65 %}
    source: {pressure: 1.5 bara, height: LT-501}
    destination: {pressure: 4.3 bara, height: 24 m, path: [{pipe: 55 m, bore: 100 mm, roughness: 0.1 mm}, {k: 14.5}]}

  condensate-filter:
    kind: filter
    fluid: water
    flow: FT-502
    measured_drop: PDT-502
    rated_flow: 1.38 kg/s
    clean_drop: 0.2 bar
    change_drop: 1.5 bar
    after: [condensate-pump]

  condensate: {kind: total, flow: condensate-tank.inflow, fluid: water, temperature: TT-501}
  returned: {kind: condensate-return, steam_flow: FT-500, return_flow: condensate-tank.inflow, return_temperature: TT-501}
  hot-condensate: {kind: limit, signal: TT-501, high: 98 °C, advice: Look for a trap that is blowing through.}

  tracing: {kind: meter, type: differential, fluid: steam, reading: FT-410, pressure: drum-pressure.value, design_pressure: 10 barg}
  make-up: {kind: meter, type: counter, reading: FQ-510, rollover: 10000 m3}
  lye-heat: {kind: formula, formula: "FT-201 * (enthalpy(steam, PT-201, TT-201) - enthalpy(water, 0 barg, TT-501))"}
  dryer-steam-use: {kind: formula, formula: FT-212 / WT-220, when: XS-220, settling: 1 min}

  long-main:
    kind: line
    fluid: steam
    flow: FT-103
    inlet_pressure: PT-201
    ambient_temperature: TT-001
    wind_speed: 3 ± 2 m/s
    path:
      - {pipe: 900 m, bore: DN125, insulation: {thickness: 60 mm, material: mineral-wool}}
      - {fitting: bend-90, count: 24}
      - {pipe: 12 m, name: bare}

  main-drains: {kind: total, flow: long-main.condensate_flow}

  condensate-line:
    kind: line
    fluid: water
    flow: FT-212
    flashed_from: PT-212
    inlet_pressure: PT-520
    path: [{pipe: 80 m, bore: DN80}, {fitting: bend-90, count: 6}]

  turbine:
    kind: turbine
    steam_flow: FT-120
    inlet_pressure: PT-110
    inlet_temperature: TT-110
    extractions:
      process: {flow: FT-101, pressure: PT-201, temperature: TT-121}
    outlet_pressure: PT-122
    outlet_temperature: TT-122

  feed-tank:
    kind: deaerator
    pressure: 0.4 barg
    outlet_flow: FT-300
    inlets:
      condensate: {temperature: TT-501}
    steam_pressure: drum-pressure.value

  heater-drains: {kind: flash-tank, inlet_flow: district-heater.steam_flow, inlet_pressure: PT-401, pressure: 0 barg}
  failed-trap: {kind: vent, pressure: PT-122, bore: 5 ± 1 mm}

outputs: {influxdb: {url: "http://127.0.0.1:8086"}}
calibration: calibration.yaml
