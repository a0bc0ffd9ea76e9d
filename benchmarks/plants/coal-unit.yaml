# The water and steam side of the coal-fired unit whose measurements [Eslick 2022] published, under that work's tag names.
# No drawings were published, so every path is a guess, and the feed flow stands in for the flow of each line.
version: 1
name: coal-unit
step: 10 min
atmosphere: BAROMETRIC-PRESS

tags:
  BAROMETRIC-PRESS: {unit: inHg(a)}
  1FWS-FWFLW-A: &flow {unit: klb/h}
  1FWS-STMFLW-A: *flow
  FW463: {unit: klb/h, accuracy: 1 klb/h}
  FW402: &gauge {unit: psig, accuracy: 0.25 %}
  FW413: *gauge
  FW451: *gauge
  FW611: *gauge
  S801: *gauge
  S833: *gauge
  S613: *gauge
  S633: *gauge
  S640: *gauge
  FW401: &thermometer {unit: degF}
  FW452: *thermometer
  FW606: *thermometer
  FW711: *thermometer
  S804: *thermometer
  S831: *thermometer
  S614: *thermometer
  S631: *thermometer
  S634: *thermometer

assets:
  booster: {kind: pump, fluid: water, flow: 1FWS-FWFLW-A, temperature: FW401, suction_pressure: FW402, discharge_pressure: FW413}
  hp-heaters:
    {kind: line, fluid: water, flow: 1FWS-FWFLW-A, inlet_pressure: FW451, inlet_temperature: FW452, outlet_pressure: FW611,
     outlet_temperature: FW606, path: [{pipe: 120 m, bore: 280 mm, rise: 15 m}, {k: 15}]}
  economiser:
    {kind: line, fluid: water, flow: 1FWS-FWFLW-A, inlet_pressure: FW611, inlet_temperature: FW606, outlet_pressure: S801,
     outlet_temperature: FW711, path: [{pipe: 150 m, bore: 280 mm, rise: 28 m}, {k: 15}]}
  superheater:
    {kind: line, fluid: steam, flow: 1FWS-FWFLW-A, inlet_pressure: S801, inlet_temperature: S804, outlet_pressure: S833,
     outlet_temperature: S831, path: [{pipe: 200 m, bore: 300 mm}]}
  reheater:
    {kind: line, fluid: steam, flow: 1FWS-FWFLW-A, inlet_pressure: S613, inlet_temperature: S614, outlet_pressure: S633,
     outlet_temperature: S631, path: [{pipe: 300 m, bore: 600 mm}, {k: 3}]}
  hot-reheat:
    {kind: line, fluid: steam, flow: 1FWS-FWFLW-A, inlet_pressure: S633, inlet_temperature: S634, outlet_pressure: S640,
     outlet_temperature: S634, path: [{pipe: 30 m, bore: 650 mm}, {k: 1}]}
  water-steam:
    kind: balance
    streams:
      feed: {to: boiler, flow: 1FWS-FWFLW-A}
      spray: {to: boiler, flow: FW463}
      steam: {from: boiler, flow: 1FWS-STMFLW-A}
