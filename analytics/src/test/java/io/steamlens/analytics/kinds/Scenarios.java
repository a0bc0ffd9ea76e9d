package io.steamlens.analytics.kinds;

import java.util.List;
import java.util.stream.Stream;

/** What {@link KindContractTest} puts each kind through. A new kind needs one here. All are simulated, and none is exact. */
final class Scenarios {
    private static final String OIL =
            "fluids: {oil: {density: 860 kg/m3, heating_value: 42 MJ/kg, vapour_pressure: 1 kPa(a), viscosity: [{at: 40 °C, value: 46 cSt}, {at: 100 °C, value: 7 cSt}]}}\n";
    private static final String CURVE =
            "curve: [{flow: 0 m3/h, head: 60 m}, {flow: 60 m3/h, head: 55 m, efficiency: 60 %, npsh_required: 2 m}, {flow: 120 m3/h, head: 42 m, efficiency: 75 %, npsh_required: 3 m}, {flow: 180 m3/h, head: 20 m, efficiency: 55 %, npsh_required: 6 m}]";

    private Scenarios() {}

    private static double load(int step) {
        return 1 + 0.2 * Math.sin(step / 9.0);
    }

    private static double fault(int step, double size) {
        return step >= 80 && step < 150 ? size : 0;
    }

    private static double square(double value) {
        return value * value;
    }

    static List<Scenario> all() {
        return Stream.of(lines(), networks(), pumps(), unmetered(), boilerHouse(), signals(), pipework(), site())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Scenario> lines() {
        return List.of(
                Scenario.of(
                        "a heated steam line, restricted",
                        """
                        prices: {currency: EUR, electricity: 90 EUR/MWh}
                        tags: {F: {unit: kg/s}, P1: {unit: barg, accuracy: 0.01 bar}, T1: {unit: °C}, P2: {unit: barg, accuracy: 0.01 bar}, T2: {unit: °C}}
                        assets: {a: {kind: line, fluid: steam, flow: F, inlet_pressure: P1, inlet_temperature: T1, outlet_pressure: P2, outlet_temperature: T2, model_accuracy: 10 %, path: [{pipe: 300 m, bore: DN150, rise: 9 m}, {k: 8}]}}
                        """,
                        step -> new double[] {
                            2 * load(step), 8, 220, 8 - (0.47 + fault(step, 0.4)) * square(load(step)), 210
                        },
                        "high-pressure-loss"),
                Scenario.of(
                        "a water line whose gauge shifts",
                        """
                        tags: {F: {unit: m3/h}, T: {unit: °C}, DP: {unit: bar}}
                        assets: {a: {kind: line, fluid: water, flow: F, inlet_pressure: 8 barg, inlet_temperature: T, measured_drop: DP, model_accuracy: 3 %, path: [{pipe: 250 m, bore: DN100}]}}
                        """,
                        step -> new double[] {70 * load(step), 30, 0.99 * Math.pow(load(step), 1.9) + fault(step, 0.6)},
                        "sensor-offset"),
                Scenario.of(
                        "a filter that clogs",
                        OIL + """
                        tags: {F: {unit: m3/h}, T: {unit: °C}, P1: {unit: barg, accuracy: 5 mbar}, P2: {unit: barg, accuracy: 5 mbar}}
                        assets: {a: {kind: filter, fluid: oil, flow: F, temperature: T, inlet_pressure: P1, outlet_pressure: P2, rated_flow: 30 m3/h, rated_temperature: 50 °C, clean_drop: 0.2 bar, change_drop: 1.5 bar}}
                        """,
                        step -> new double[] {
                            24 * load(step), 50, 2, 2 - 0.8 * load(step) * 0.5 * Math.exp(step / 150.0)
                        },
                        "change-due"));
    }

    private static List<Scenario> networks() {
        return List.of(
                Scenario.of(
                        "a looped steam network with spray",
                        """
                        tags: {P: {unit: barg, accuracy: 0.01 bar}, T1: {unit: °C, accuracy: 4 K}, S: {unit: kg/s}, T2: {unit: °C, accuracy: 4 K}, TW: {unit: °C}, TS: {unit: °C}, D1: {unit: kg/s}, D2: {unit: m3/h}, G: {unit: barg, accuracy: 0.01 bar}, XV: {unit: '1'}}
                        assets:
                          a:
                            kind: network
                            fluid: steam
                            model_accuracy: 10 %
                            nodes:
                              boiler: {pressure: P, temperature: T1}
                              turbine: {supply: S, temperature: T2}
                              cooler: {spray_temperature: TW, spray_to: TS}
                              header: {}
                              dryer: {demand: D1, measured_pressure: G, minimum_pressure: 7 barg}
                              heater: {demand: D2}
                              spare: {}
                            branches:
                              main: {from: boiler, to: header, path: [{pipe: 200 m, bore: DN125, rise: 10 m}]}
                              extraction: {from: turbine, to: cooler, path: [{pipe: 20 m, bore: DN100}]}
                              cooled: {from: cooler, to: header, path: [{pipe: 40 m, bore: DN100}]}
                              east: {from: header, to: dryer, path: [{pipe: 150 m, bore: DN125}]}
                              west: {from: header, to: heater, path: [{pipe: 80 m, bore: DN100}]}
                              tie: {from: heater, to: dryer, open: XV, path: [{pipe: 90 m, bore: DN80}]}
                              stub: {from: header, to: spare, path: [{pipe: 5 m, bore: DN50}]}
                        """,
                        step -> new double[] {
                            8,
                            230,
                            0.8,
                            320,
                            105,
                            200,
                            2 * load(step),
                            500,
                            8 - (0.8 + fault(step, 0.9)) * square(load(step)),
                            1
                        },
                        "high-pressure-loss",
                        "low-pressure"),
                Scenario.of(
                        "a network whose restriction outlasts a quiet night",
                        """
        tags: {D: {unit: kg/s}, G: {unit: barg, accuracy: 0.05 bar}, T: {unit: °C}}
        assets: {a: {kind: network, fluid: water, nodes: {main: {pressure: 5 barg, temperature: T}, user: {demand: D, measured_pressure: G}}, branches: {pipe: {from: main, to: user, path: [{pipe: 250 m, bore: DN100}]}}}}
        """,
                        step -> {
                            double load = step >= 100 && step < 120 ? 0.15 : load(step);
                            return new double[] {20 * load, 5 - (1.04 + fault(step, 0.8)) * square(load), 20};
                        },
                        "high-pressure-loss"),
                Scenario.of("an oil network between two pressures", OIL + """
                        tags: {P1: {unit: barg}, T: {unit: °C}, P2: {unit: barg}, D: {unit: m3/h}}
                        assets:
                          a:
                            kind: network
                            fluid: oil
                            nodes: {supply: {pressure: P1, temperature: T}, burner: {demand: D}, back: {pressure: P2}}
                            branches:
                              left: {from: supply, to: burner, path: [{pipe: 100 m, bore: DN40}]}
                              right: {from: supply, to: burner, path: [{pipe: 100 m, bore: DN40}]}
                              spill: {from: burner, to: back, path: [{pipe: 100 m, bore: DN25}]}
                        """, step ->
                        new double[] {6, 45, 2, 4 * load(step)}));
    }

    private static List<Scenario> pumps() {
        return List.of(
                Scenario.of(
                        "a metered pump that wears",
                        """
                        prices: {currency: EUR, electricity: 90 EUR/MWh}
                        tags: {F: {unit: m3/h}, T: {unit: °C}, N: {unit: '%', accuracy: 0.3 %}, PS: {unit: barg}, PD: {unit: barg}, W: {unit: kW}, L: {unit: m}}
                        assets:
                          a: {kind: pump, fluid: water, flow: F, temperature: T, speed: N, suction_pressure: PS, discharge_pressure: PD, power: W, destination: {pressure: 1 barg, height: L, path: [{pipe: 90 m, bore: DN125}]}, CURVE}
                        """.replace("CURVE", CURVE),
                        step -> new double[] {
                            105 * load(step),
                            70,
                            97,
                            0.5,
                            0.5 + (5.45 - 1.25 * square(load(step))) * (1 - fault(step, 0.2)),
                            17,
                            20
                        },
                        "worn"),
                Scenario.of("a pump with no meter", """
                        tags: {PS: {unit: barg}, PD: {unit: barg, accuracy: 0.15 bar}}
                        assets:
                          a: {kind: pump, fluid: water, suction_pressure: PS, discharge_pressure: PD, suction_bore: DN150, discharge_bore: DN100, CURVE}
                        """.replace("CURVE", CURVE), step ->
                        new double[] {0.5, 5.7 - 1.3 * square(load(step)) - fault(step, 0.9)}),
                Scenario.of(
                        "a pump in batches",
                        """
                        tags: {F: {unit: l/s}, D: {unit: l/s}}
                        assets: {a: {kind: pump, fluid: water, flow: F, demand: D, rated: {flow: 13 l/s, head: 60 m, efficiency: 65 %}}}
                        """,
                        step -> new double[] {step % 12 < 4 ? 0 : 13, 4 * load(step)},
                        "short-cycling"),
                Scenario.of(
                        "a screw pump that wears",
                        OIL + """
                        tags: {F: {unit: l/min}, T: {unit: °C}, PD: {unit: barg}}
                        assets: {a: {kind: pump, type: displacement, fluid: oil, flow: F, temperature: T, suction_pressure: 1 barg, discharge_pressure: PD, spill_back: false, rated: {flow: 50 l/min, pressure_rise: 40 bar, viscosity: 46 cSt, efficiency: 70 %}}}
                        """,
                        step -> new double[] {54.2 - 4.6 * load(step) - fault(step, 9), 42, 30 * load(step)},
                        "worn"));
    }

    private static List<Scenario> unmetered() {
        return List.of(
                Scenario.of(
                                "a balance with a meter that fails",
                                """
                        prices: {currency: EUR, steam: 30 EUR/t}
                        tags: {A: {unit: t/h}, B: {unit: t/h}, C: {unit: t/h}, D: {unit: t/h}, E: {unit: t/h}}
                        assets:
                          a:
                            kind: balance
                            streams:
                              supply: {to: high, flow: A}
                              link: {from: high, to: middle, flow: B}
                              main: {from: middle, to: low, flow: C}
                              side: {from: middle, flow: D}
                              user: {from: low, flow: E}
                              rest: {from: low}
                        """,
                                step -> new double[] {
                                    20.5 * load(step),
                                    (20.1 + fault(step, 4)) * load(step),
                                    14 * load(step),
                                    6 * load(step),
                                    9
                                },
                                "meter-error")
                        .carryingOn("a\\.(supply|link|main|side|rest|largest_gap|disagreement|cost)"),
                Scenario.of(
                        "a reducing valve that passes",
                        """
                        prices: {currency: EUR, electricity: 90 EUR/MWh}
                        tags: {F: {unit: t/h}, P1: {unit: barg}, T1: {unit: °C}, P2: {unit: barg}, T2: {unit: °C}, TW: {unit: °C}, Z: {unit: '%'}}
                        assets: {a: {kind: reducing-valve, outlet_flow: F, inlet_pressure: P1, inlet_temperature: T1, outlet_pressure: P2, outlet_temperature: T2, spray_temperature: TW, kv: 10, position: Z, outlet_temperature_band: [180 °C, 200 °C]}}
                        """,
                        step -> new double[] {3.1 * load(step) + fault(step, 2), 60, 500, 8, 190, 109, 45 * load(step)},
                        "flow-mismatch"),
                Scenario.of(
                        "a heater that fouls",
                        """
                        prices: {currency: EUR, heat: 45 EUR/MWh}
                        tags: {F: {unit: m3/h}, T1: {unit: °C}, T2: {unit: °C}, P: {unit: barg}, PB: {unit: barg}}
                        assets: {a: {kind: heat-exchanger, water_flow: F, water_inlet_temperature: T1, water_outlet_temperature: T2, steam_pressure: P, back_pressure: PB, clean_ua: 14 kW/K, trap_capacity: 5 t/h, trap_rated_difference: 1 bar}}
                        """,
                        step -> new double[] {14 * load(step), 55, 95 - fault(step, 24), 1.3, 0.2},
                        "fouling"),
                Scenario.of(
                        "a tank with an outflow meter",
                        """
                        tags: {L: {unit: m, accuracy: 5 mm}, T: {unit: °C}, F: {unit: l/s}}
                        assets: {a: {kind: tank, fluid: water, temperature: T, level: L, outflow: F, averaging: 8 min, high_level: 2.3 m, shape: {type: vertical-cylinder, diameter: 3 m, height: 4 m}}}
                        """,
                        step -> new double[] {2 + 0.5 * Math.sin(step / 25.0), 80, 5},
                        "high-level"),
                Scenario.of("a tank that is drawn down in batches", """
                        tags: {L: {unit: '%'}}
                        assets: {a: {kind: tank, fluid: water, level: L, shape: {type: horizontal-cylinder, diameter: 2 m, length: 6 m}}}
                        """, step ->
                        new double[] {step % 25 < 20 ? 30 + 2 * (step % 25) : 70 - 8 * (step % 25 - 20)}),
                Scenario.of("totals across midnight", """
                        timezone: '-03:00'
                        tags: {F: {unit: m3/h}, P: {unit: barg}, T: {unit: °C}}
                        assets: {a: {kind: total, fluid: steam, flow: F, pressure: P, temperature: T}}
                        """, step -> new double[] {900 * load(step), 8, 220})
                        .carryingOn(".*"),
                Scenario.of(
                        "condensate that stops coming back",
                        """
                        prices: {currency: EUR, heat: 45 EUR/MWh}
                        tags: {S: {unit: t/h}, R: {unit: m3/h}, T: {unit: °C}}
                        assets: {a: {kind: condensate-return, steam_flow: S, return_flow: R, return_temperature: T, averaging: 20 min, minimum_return: 60 %}}
                        """,
                        step -> new double[] {15 * load(step), 12 - fault(step, 7), 85},
                        "low-return"));
    }

    private static List<Scenario> boilerHouse() {
        return List.of(
                Scenario.of(
                        "a boiler, its burner and a limit",
                        """
                        prices: {currency: EUR, heat: 45 EUR/MWh}
                        tags: {F: {unit: kg/s}, P: {unit: barg}, T: {unit: °C}, TF: {unit: °C}, G: {unit: m3/h}, PG: {unit: barg}}
                        assets:
                          a: {kind: boiler, steam_flow: F, steam_pressure: P, steam_temperature: T, feed_temperature: TF, blowdown: 2 %, fuel: methane, fuel_flow: b.fuel_flow, minimum_efficiency: 85 %}
                          b: {kind: burner, fuel: methane, fuel_flow: G, supply_pressure: PG, minimum_pressure: 1 barg}
                          c: {kind: limit, signal: a.efficiency, low: 80 %}
                        """,
                        step -> new double[] {28 * load(step), 60, 500, 130, (3250 + fault(step, 800)) * load(step), 2},
                        "low-efficiency",
                        "low-limit"),
                Scenario.of(
                        "a drum's circulation, overloaded",
                        """
                        tags: {P: {unit: bara, accuracy: 2 %}, F: {unit: kg/s}, T: {unit: °C}}
                        assets:
                          a:
                            kind: circulation
                            drum_pressure: P
                            steam_flow: F
                            feed_temperature: T
                            height: 22 m
                            minimum_ratio: 12
                            downcomers: [{tubes: 3, bore: DN300, length: 26 m, k: 3}]
                            risers:
                              walls: {tubes: 240, bore: 51 mm, length: 26 m, heat_share: 88 %, heated_height: 19 m}
                              bank: {tubes: 120, bore: 38 mm, length: 24 m, heat_share: 12 %, heated_height: 14 m, k: 6}
                        """,
                        step -> new double[] {70, 28 * load(step) + fault(step, 50), 240},
                        "low-circulation-ratio"));
    }

    private static List<Scenario> signals() {
        return List.of(
                Scenario.of("formulas in an asset that stops for a while", """
      tags: {F1: {unit: t/h}, F2: {unit: t/h}, P: {unit: barg}, T: {unit: °C}}
      assets:
        heat: {kind: formula, formula: '(F1 + F2) * (enthalpy(steam, P, T) - enthalpy(water, P))'}
        sent: {kind: total, flow: = F1 + 0.9 * F2, when: F1 > 1 t/h, settling: 10 min}
      """, step ->
                                new double[] {step >= 80 && step < 100 ? 0.1 : 8 * load(step), 3, 9, 230})
                        .carryingOn("sent.*"),
                Scenario.of(
                                "three gauges, of which one strays and then another",
                                """
      tags: {P1: {unit: barg}, P2: {unit: barg}, P3: {unit: barg}}
      assets: {a: {kind: redundant, signals: [P1, P2, P3]}}
      """,
                                step -> new double[] {
                                    8 * load(step),
                                    8 * load(step) + (step >= 130 && step < 150 ? -2 : 0.01),
                                    8 * load(step) + fault(step, 1)
                                },
                                "disagreement")
                        .carryingOn("a.value"),
                Scenario.of("meters", """
      tags: {F: {unit: t/h}, DP: {unit: mbar}, P: {unit: barg}, T: {unit: °C}, Q: {unit: t}}
      assets:
        a: {kind: meter, type: differential, fluid: steam, reading: F, pressure: P, temperature: T, design_pressure: 12 barg, design_temperature: 250 °C}
        b: {kind: meter, type: orifice, fluid: steam, measured_drop: DP, pressure: P, temperature: T, pipe_bore: 150 mm, orifice_bore: 90 mm, taps: corner}
        c: {kind: meter, type: counter, reading: Q, rollover: 1000 t}
        d: {kind: total, flow: c.flow}
      """, step -> new double[] {8 * load(step), 200 * load(step), 9, 230, step})
                        .carryingOn("c.total|d.*"));
    }

    private static List<Scenario> pipework() {
        return List.of(
                Scenario.of(
                                "a long main with a valve, whose insulation gets wet",
                                """
      prices: {currency: EUR, heat: 45 EUR/MWh}
      tags: {F: {unit: kg/s}, P: {unit: barg}, T1: {unit: °C}, T2: {unit: °C}, AIR: {unit: °C}, Z: {unit: "%"}}
      assets: {a: {kind: line, fluid: steam, flow: F, inlet_pressure: P, inlet_temperature: T1, outlet_temperature: T2, ambient_temperature: AIR,
        path: [{pipe: 300 m, bore: DN150, insulation: {thickness: 80 mm, material: mineral-wool}}, {kv: 400, position: Z, characteristic: linear}]}}
      """,
                                step -> new double[] {2 * load(step), 10, 300, 289 - fault(step, 25), 5, 60},
                                "high-heat-loss")
                        .carryingOn(".*warm_up.*"),
                Scenario.of(
                        "a line with no path", """
      tags: {F: {unit: kg/s}, P: {unit: barg}, T: {unit: °C}, OUT: {unit: barg}}
      assets: {a: {kind: line, fluid: steam, flow: F, inlet_pressure: P, inlet_temperature: T, outlet_pressure: OUT}}
      """, step -> new double[] {
                            2 * load(step), 10, 250, 10 - (0.6 + fault(step, 0.4)) * load(step) * load(step)
                        }),
                Scenario.of(
                        "hot water that comes to boil",
                        """
      tags: {F: {unit: kg/s}, P: {unit: barg}, T: {unit: °C}}
      assets: {a: {kind: line, fluid: water, flow: F, inlet_pressure: P, inlet_temperature: T, path: [{fitting: entrance}, {pipe: 100 m, bore: DN50, rise: 20 m}]}}
      """,
                        step -> new double[] {2 * load(step), 5, 120 + fault(step, 35)},
                        "flashing"));
    }

    private static List<Scenario> site() {
        String prices = "prices: {currency: EUR, heat: 45 EUR/MWh, electricity: 90 EUR/MWh}\n";
        return List.of(
                Scenario.of(
                        "an extraction turbine whose power meter fails",
                        prices + """
      tags: {F: {unit: kg/s}, E: {unit: kg/s}, P: {unit: bara}, T: {unit: °C}, TE: {unit: °C}, TO: {unit: °C}, W: {unit: MW}}
      assets: {t: {kind: turbine, steam_flow: F, inlet_pressure: P, inlet_temperature: T, outlet_pressure: 4.5 bara, outlet_temperature: TO, power: W,
        extractions: {mp: {flow: E, pressure: 12 bara, temperature: TE}}}}
      """,
                        step -> new double[] {
                            27.2 * load(step), 6.9 * load(step), 61, 480, 300, 200, (12.2 + fault(step, 2)) * load(step)
                        },
                        "power-mismatch"),
                Scenario.of("a turbine with no steam meter", """
      tags: {W: {unit: MW}, P: {unit: bara}, T: {unit: °C}, PO: {unit: bara}}
      assets: {t: {kind: turbine, power: W, inlet_pressure: P, inlet_temperature: T, outlet_pressure: PO, efficiency: 80 %}}
      """, step -> new double[] {8 * load(step), 40, 400, 0.1}),
                Scenario.of(
                        "a deaerator that goes cold, with flash steam and a vent",
                        prices + """
      tags: {F: {unit: kg/s}, R: {unit: kg/s}, TR: {unit: °C}, P: {unit: bara}, T: {unit: °C}, B: {unit: kg/s}, PS: {unit: bara}}
      assets:
        f: {kind: flash-tank, inlet_flow: B, inlet_pressure: 40 bara, pressure: P}
        d: {kind: deaerator, pressure: P, outlet_flow: F, outlet_temperature: T, steam_pressure: PS, vent: 0.5 %,
          inlets: {back: {flow: R, temperature: TR}, flash: {flow: f.flash_flow, fluid: steam}, fresh: {temperature: 15 °C}}}
        v: {kind: vent, pressure: PS, bore: 5 mm}
      """,
                        step -> new double[] {20 * load(step), 11 * load(step), 90, 2.7, 130 - fault(step, 9), 0.4, 5},
                        "under-temperature"),
                Scenario.of(
                        "a boiler with two fuels and too much air",
                        prices + """
      tags: {F: {unit: t/h}, G: {unit: Nm3/h}, H: {unit: Nm3/h}, O2: {unit: "%"}, T: {unit: °C}, B: {unit: t/h}}
      assets: {b: {kind: boiler, steam_flow: F, steam_pressure: 11 bara, feed_temperature: 105 °C, blowdown_flow: B, flue_oxygen: O2, flue_temperature: T,
        fuels: [{fuel: methane, flow: G}, {fuel: hydrogen, flow: H}]}}
      """,
                        step -> new double[] {
                            10 * load(step), 400 * load(step), 1070 * load(step), 4 + fault(step, 10), 180, 0.3
                        },
                        "high-excess-air",
                        "efficiency-mismatch"),
                Scenario.of(
                        "a feed heater in a train", """
      tags: {F: {unit: kg/s}, T1: {unit: °C}, T2: {unit: °C}, TD: {unit: °C}, P: {unit: bara}, D: {unit: kg/s}}
      assets: {h: {kind: heat-exchanger, water_flow: F, water_pressure: 130 bara, water_inlet_temperature: T1, water_outlet_temperature: T2, steam_pressure: P,
        steam_temperature: 330 °C, drain: cascade, back_pressure: 9 bara, drain_temperature: TD, drains_in: {flow: D, temperature: 215 °C}}}
      """, step -> new double[] {100 * load(step), 180, 208, 186, 20, 5}),
                Scenario.of("a pump on cold oil, with no meter", """
      fluids: {oil: {density: 900 kg/m3, viscosity: [{at: 40 °C, value: 120 cSt}, {at: 100 °C, value: 12 cSt}]}}
      tags: {P1: {unit: barg}, P2: {unit: barg}, T: {unit: °C}}
      assets: {p: {kind: pump, fluid: oil, temperature: T, rated_speed: 2950 rpm, suction_pressure: P1, discharge_pressure: P2, rated: {flow: 110 m3/h, head: 77 m, efficiency: 68 %}}}
      """, step -> new double[] {1, 7.4, 40})
                        .carryingOn("p.start_rate"));
    }
}
