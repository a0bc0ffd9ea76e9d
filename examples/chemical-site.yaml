# The process steam of a chemical site as one network. The flows, the temperatures and the boiler's pressure are those of
# [Zaitsev 2020]. The layout is invented, as the drawing is not available, and every length and K but those of from-boiler
# is fitted to that work's seven pressures. So it shows how to write a network, and proves nothing of the solver.
#   steamlens calc examples/chemical-site.yaml --profile steam:extraction:lye-plant
#   steamlens calc examples/chemical-site.yaml --change "roughness=0.05 mm"
version: 1
name: chemical-site
prices: {currency: EUR, electricity: 90 EUR/MWh}

assets:
  steam:
    kind: network
    fluid: steam
    nodes:
      extraction: {supply: 1.8601 kg/s, temperature: 317 °C}  # 2.0931 kg/s with its spray water.
      desuperheater: {spray_flow: 0.233 kg/s, spray_temperature: 109 °C, demand: 0.1 kg/s}  # The demand is the glands'.
      header: {}
      own-use: {demand: 0.6696 kg/s}
      reducing-valve: {supply: 0.8 kg/s, temperature: 174 °C}
      junction: {}
      fork: {}
      lye-plant: {demand: 1.6426 kg/s, minimum_pressure: 7 barg}
      chlorate-n3: {demand: 0.7 kg/s, temperature_band: [170 °C, 180 °C]}
      boiler: {pressure: 8.51325 bara, temperature: 172.01 °C}
      manifold: {}
      district-heater: {demand: 0.3 kg/s}
      chlorate-tee: {}
      chlorate-n1-n2: {demand: 0.9901 kg/s, temperature_band: [170 °C, 180 °C]}
    branches:
      from-boiler: {from: boiler, to: manifold, path: [{pipe: 6 m, bore: 206.5 mm, roughness: 0.15 mm, rise: 3.2 m}, {k: 1.3}]}
      extraction-pipe: {from: extraction, to: desuperheater, path: [{pipe: 4.4 m, bore: 107.1 mm, roughness: 0.15 mm}, {k: 4.43}]}
      to-header: {from: desuperheater, to: header, path: [{pipe: 22.9 m, bore: 159.3 mm, roughness: 0.15 mm}, {k: 7.11}]}
      to-own-use: {from: header, to: own-use, path: [{pipe: 5.8 m, bore: 107.1 mm, roughness: 0.15 mm}, {k: 1.26}]}
      along-header: {from: header, to: junction, path: [{pipe: 6.1 m, bore: 159.3 mm, roughness: 0.15 mm}, {k: 1.55}]}
      from-valve: {from: reducing-valve, to: junction, path: [{pipe: 9.3 m, bore: 159.3 mm, roughness: 0.15 mm}, {k: 1.69}]}
      main: {from: junction, to: fork, path: [{pipe: 67.6 m, bore: 159.3 mm, roughness: 0.15 mm}, {k: 6.74}]}
      to-lye: {from: fork, to: lye-plant, path: [{pipe: 57.0 m, bore: 159.3 mm, roughness: 0.15 mm}, {k: 8.03}]}
      to-n3: {from: fork, to: chlorate-n3, path: [{pipe: 272.4 m, bore: 159.3 mm, roughness: 0.15 mm}, {k: 3.97}]}
      to-heater: {from: manifold, to: district-heater, path: [{pipe: 9.6 m, bore: 159.3 mm, roughness: 0.15 mm}, {k: 1.77}]}
      chlorate-main: {from: manifold, to: chlorate-tee, path: [{pipe: 27.4 m, bore: 159.3 mm, roughness: 0.15 mm}, {k: 2.17}]}
      to-n1-n2: {from: chlorate-tee, to: chlorate-n1-n2, path: [{pipe: 12.8 m, bore: 159.3 mm, roughness: 0.15 mm}, {k: 1.6}]}
      link: {from: chlorate-tee, to: chlorate-n3, path: [{pipe: 29.7 m, bore: 82.5 mm, roughness: 0.15 mm}, {k: 2.12}]}
