# A power boiler's start-up oil system as [Tella 2015] designed it, with a propane flare beside it. The design holds one
# mismatch, which this finds: the transfer line leaves the boosters under 1 barg, where they expect 2.5.
#   steamlens calc examples/fuel-oil.yaml
version: 1
name: fuel-oil

fluids:
  light-oil: {density: 840 kg/m3, viscosity: 3.1 cSt, vapour_pressure: 0.4 kPa(a), heating_value: 43.15 MJ/kg}

tags:
  LT-701: {unit: m, typical: 11}
  FT-701: {unit: kg/s, typical: 4.59, description: In the transfer line}
  PT-701: {unit: barg, typical: 5, description: After the transfer pump}
  start-up-firing: {unit: MW, accuracy: 0 %, typical: 20, description: Two burners of 10 MW}
  load-firing: {unit: MW, accuracy: 0 %, typical: 80, description: One booster's two burners of 40 MW}

assets:
  storage:
    kind: tank
    fluid: light-oil
    shape: {type: vertical-cylinder, diameter: 7.28 m, height: 12 m}
    level: LT-701
    outflow: FT-701
    low_level: 1 m

  transfer-pump:
    kind: pump
    type: displacement
    fluid: light-oil
    flow: FT-701
    source: {pressure: 0 barg, height: LT-701}
    discharge_pressure: PT-701
    rated: {flow: 6.67 l/s, pressure_rise: 5 bar, power: 5 kW, npsh_required: 3.9 m}
    motor_rating: 5.5 kW

  transfer-line:
    kind: line
    fluid: light-oil
    flow: FT-701
    inlet_pressure: PT-701
    model_accuracy: 10 %
    path: [{pipe: 350 m, bore: DN50, roughness: 0.03 mm, rise: 8 m}, {k: 0.96}]

  start-up-burner: {kind: burner, fuel: light-oil, power: start-up-firing}
  load-burner: {kind: burner, fuel: light-oil, power: load-firing}

  start-up-booster: &booster
    kind: pump
    type: displacement
    fluid: light-oil
    suction_pressure: transfer-line.outlet_pressure_predicted
    minimum_suction_pressure: 2.5 barg
    discharge_pressure: 12 barg
    maximum_discharge_pressure: 16 barg
    demand: start-up-burner.volume_flow
    rated: {flow: 0.89 l/s, pressure_rise: 9.5 bar, power: 1.3 kW, npsh_required: 2 m}
    motor_rating: 2.2 kW

  load-booster:
    <<: *booster
    demand: load-burner.volume_flow
    rated: {flow: 2.41 l/s, pressure_rise: 9.5 bar, power: 3.3 kW, npsh_required: 2.8 m}
    motor_rating: 4 kW

  start-up-line:
    kind: line
    fluid: light-oil
    flow: start-up-burner.fuel_flow
    inlet_pressure: 12 barg
    path: [{pipe: 100 m, bore: DN25, roughness: 0.03 mm, rise: 8 m}, {k: 0.72}]

  load-line:
    kind: line
    fluid: light-oil
    flow: load-burner.fuel_flow
    inlet_pressure: 12 barg
    path: [{pipe: 35 m, bore: DN32, roughness: 0.03 mm, rise: 30 m}, {k: 0.5}]

  flare: {kind: burner, fuel: propane, power: 2 MW}

  flare-line:
    kind: line
    fluid: propane
    flow: flare.normal_flow
    inlet_pressure: 1.9 bara
    inlet_temperature: 10 °C
    path: [{pipe: 150 m, bore: DN32}]
