# A drum boiler with natural circulation. Only the drum's pressure and the steam flow are from [Hakkarainen 2013]. The
# height, tubes, shares of heat, temperatures and fuel are invented, so its circulation ratio cannot be set beside that work's.
#   steamlens calc examples/drum-boiler.yaml
#   steamlens calc examples/drum-boiler.yaml --change "downcomers[1].tubes=1"
version: 1
name: drum-boiler

tags:
  FT-100: {unit: kg/s, typical: 28.5, description: Steam}
  PT-100: {unit: bara, typical: 70.54, description: In the drum}
  TT-100: {unit: °C, typical: 240, description: Feed water after the economiser}
  TT-101: {unit: °C, typical: 130, description: Feed water before it}
  TT-110: {unit: °C, typical: 500, description: Live steam}
  PT-110: {unit: bara, typical: 61}
  FT-120: {unit: Nm3/h, typical: 9200, description: Natural gas}

assets:
  boiler:
    kind: boiler
    steam_flow: FT-100
    steam_pressure: PT-110
    steam_temperature: TT-110
    feed_temperature: TT-101
    fuel: methane
    fuel_flow: FT-120
    minimum_efficiency: 85 %

  evaporator:
    kind: circulation
    drum_pressure: PT-100
    steam_flow: FT-100
    feed_temperature: TT-100
    height: 22 m
    minimum_ratio: 8.8
    downcomers:
      - {tubes: 3, bore: DN300, length: 26 m, k: 3}
    risers:
      side-walls: {tubes: 130, bore: 51 mm, length: 25 m, heat_share: 48 %, heated_height: 19 m, k: 3, k_outlet: 4}
      end-walls: {tubes: 110, bore: 51 mm, length: 27 m, heat_share: 40 %, heated_height: 19 m, k: 3, k_outlet: 4}
      bank: {tubes: 120, bore: 38 mm, length: 24 m, heat_share: 12 %, heated_height: 14 m, k: 6, k_outlet: 4}
