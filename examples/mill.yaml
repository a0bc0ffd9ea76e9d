# A pulp mill's steam site: two boilers, three headers, a turbine, two let-downs and a deaerator. All figures are invented.
# Try: steamlens calc examples/mill.yaml
#      steamlens calc examples/mill.yaml --change PT-MP=11
version: 1
name: mill
prices: {currency: EUR, heat: 30 EUR/MWh, electricity: 90 EUR/MWh, water: 1.5 EUR/m3, co2: 70 EUR/t, emission_factor: 0.2 t/MWh}

tags:
  FT-BARK: {unit: t/h, typical: 80}
  FT-GAS: {unit: t/h, typical: 30}
  WT-BARK: {unit: t/h, accuracy: 5 %, typical: 32.6}
  FT-FUEL: {unit: Nm3/h, typical: 2640}
  AT-BARK: {unit: "%", accuracy: 0.3 %, typical: 7.5}
  AT-GAS: {unit: "%", accuracy: 0.3 %, typical: 5}
  TT-BARK: {unit: °C, typical: 175}
  TT-GAS: {unit: °C, typical: 180}
  PT-HP: {unit: bara, typical: 61}
  TT-HP: {unit: °C, typical: 480}
  PT-MP: {unit: bara, typical: 12}
  TT-MP: {unit: °C, typical: 300}
  PT-LP: {unit: bara, typical: 4.5}
  TT-LP: {unit: °C, typical: 200}
  TT-EXTRACTION: {unit: °C, typical: 300}
  TT-EXHAUST: {unit: °C, typical: 200}
  FT-TURBINE: {unit: t/h, typical: 98}
  FT-EXTRACTION: {unit: t/h, typical: 25}
  JT-GENERATOR: {unit: MW, accuracy: 0.5 %, typical: 12.4}
  FT-HP-MP: {unit: t/h, typical: 12, description: before its valve}
  FT-MP-LP: {unit: t/h, typical: 6, description: after its spray}
  FT-DIGESTER: {unit: t/h, typical: 33}
  FT-RETURN: {unit: t/h, typical: 65}
  TT-RETURN: {unit: °C, typical: 95}
  PT-FEED: {unit: bara, typical: 2.7}
  TT-FEED: {unit: °C, typical: 131}
  ZT-VENT: {unit: "%", typical: 10}

assets:
  bark-boiler:
    kind: boiler
    steam_flow: FT-BARK
    steam_pressure: PT-HP
    steam_temperature: TT-HP
    feed_temperature: TT-FEED
    blowdown: 2 %
    fuel_flow: WT-BARK
    heating_value: 8.2 ± 0.6 MJ/kg
    analysis: {carbon: 26 %, hydrogen: 3 %, oxygen: 19.5 %, moisture: 50 %}
    flue_oxygen: AT-BARK
    flue_temperature: TT-BARK

  gas-boiler:
    kind: boiler
    steam_flow: FT-GAS
    steam_pressure: PT-HP
    steam_temperature: TT-HP
    feed_temperature: TT-FEED
    blowdown: 1 %
    fuel: methane
    fuel_flow: FT-FUEL
    flue_oxygen: AT-GAS
    flue_temperature: TT-GAS

  turbine:
    kind: turbine
    steam_flow: FT-TURBINE
    inlet_pressure: PT-HP
    inlet_temperature: TT-HP
    extractions:
      mp: {flow: FT-EXTRACTION, pressure: PT-MP, temperature: TT-EXTRACTION}
    outlet_pressure: PT-LP
    outlet_temperature: TT-EXHAUST
    power: JT-GENERATOR

  hp-to-mp:
    kind: reducing-valve
    inlet_flow: FT-HP-MP
    inlet_pressure: PT-HP
    inlet_temperature: TT-HP
    outlet_pressure: PT-MP
    outlet_temperature: TT-MP
    spray_temperature: TT-FEED
    turbine_efficiency: 72 %

  mp-to-lp:
    kind: reducing-valve
    outlet_flow: FT-MP-LP
    inlet_pressure: PT-MP
    inlet_temperature: TT-MP
    outlet_pressure: PT-LP
    outlet_temperature: TT-LP
    spray_pressure: PT-HP
    spray_temperature: TT-FEED
    turbine_efficiency: 80 %

  lp-vent: {kind: vent, pressure: PT-LP, temperature: TT-LP, kv: 100, position: ZT-VENT}

  blowdown-tank:
    kind: flash-tank
    inlet_flow: = bark-boiler.blowdown_flow + gas-boiler.blowdown_flow
    inlet_pressure: PT-HP
    pressure: PT-FEED

  deaerator:
    kind: deaerator
    pressure: PT-FEED
    outlet_flow: = bark-boiler.feed_flow + gas-boiler.feed_flow + hp-to-mp.spray_flow + mp-to-lp.spray_flow
    inlets:
      condensate: {flow: FT-RETURN, temperature: TT-RETURN}
      flash: {flow: blowdown-tank.flash_flow, fluid: steam}
      make-up: {temperature: 15 °C}
    steam_pressure: PT-LP
    steam_temperature: TT-LP

  # A sprayed let-down is two streams: its live steam, and its spray from outside the headers.
  site:
    kind: balance
    streams:
      bark: {to: hp, flow: FT-BARK}
      gas: {to: hp, flow: FT-GAS}
      turbine: {from: hp, to: casing, flow: FT-TURBINE}
      extraction: {from: casing, to: mp, flow: FT-EXTRACTION}
      exhaust: {from: casing, to: lp}
      upper-let-down: {from: hp, to: mp, flow: hp-to-mp.steam_flow}
      upper-spray: {to: mp, flow: hp-to-mp.spray_flow}
      digester: {from: mp, flow: FT-DIGESTER}
      lower-let-down: {from: mp, to: lp, flow: mp-to-lp.steam_flow}
      lower-spray: {to: lp, flow: mp-to-lp.spray_flow}
      deaerator: {from: lp, flow: deaerator.steam_flow}
      vent: {from: lp, flow: lp-vent.steam_flow}
      paper-machine: {from: lp}
