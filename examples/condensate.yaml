# A condensate system from [Isomaa 2017]. A tank with no inflow meter is emptied in batches by a pump that is too
# large for it. The pump's nameplate is not published, so it is assumed. The heater is from [Värmeväxlare].
#   steamlens calc examples/condensate.yaml
#   steamlens calc examples/condensate.yaml --set FT-501=10
version: 1
name: condensate
prices: {currency: EUR, heat: 45 EUR/MWh, electricity: 90 EUR/MWh}

tags:
  FT-100: {unit: kg/s, typical: 6.5, description: Steam supplied}
  FT-401: {unit: l/min, typical: 30, description: Water through the heater}
  TT-401: {unit: °C, typical: 20}
  TT-402: {unit: °C, typical: 80}
  PT-401: {unit: barg, typical: 1}
  LT-501: {unit: m, accuracy: 5 mm, typical: 0.8}
  TT-501: {unit: °C, typical: 86}
  FT-501: {unit: l/s, typical: 20, description: Out of the pump}
  FT-502: {unit: kg/s, typical: 1.38, description: Through the filter}
  PDT-502: {unit: bar, typical: 0.6}

assets:
  heater:
    kind: heat-exchanger
    water_flow: FT-401
    water_inlet_temperature: TT-401
    water_outlet_temperature: TT-402
    steam_pressure: PT-401
    trap_capacity: 450 kg/h
    trap_rated_difference: 1 bar

  tank:
    kind: tank
    fluid: water
    temperature: TT-501
    shape: {type: horizontal-cylinder, diameter: 2 m, length: 6.37 m}
    level: LT-501
    outflow: FT-501
    high_level: 1.6 m

  pump:
    kind: pump
    fluid: water
    temperature: TT-501
    flow: FT-501
    demand: tank.inflow
    rated: {flow: 20 l/s, head: 62 m, efficiency: 65 %, npsh_required: 3 m}
    efficiency: 65 %
    source:
      pressure: 1.5 bara
      height: 1 m
      path: [{pipe: 0.5 m, bore: 100 mm, roughness: 0.1 mm}, {k: 7.1}]
    destination:
      pressure: 4.3 bara
      height: 24 m
      path: [{pipe: 54.5 m, bore: 100 mm, roughness: 0.1 mm}, {k: 7.4}]

  filter:
    kind: filter
    fluid: water
    temperature: TT-501
    flow: FT-502
    measured_drop: PDT-502
    rated_flow: 1.38 kg/s
    clean_drop: 0.2 bar
    change_drop: 1.5 bar

  collected: {kind: total, flow: tank.inflow, fluid: water, temperature: TT-501}
  returned: {kind: condensate-return, steam_flow: FT-100, return_flow: tank.inflow, return_temperature: TT-501, minimum_return: 60 %}
