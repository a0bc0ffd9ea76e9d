package io.steamlens.service.demo;

import io.steamlens.analytics.physics.fluid.Aqueous;
import io.steamlens.analytics.physics.fluid.FluidState;
import io.steamlens.analytics.physics.pipe.Element;
import io.steamlens.analytics.physics.pipe.Friction;
import io.steamlens.analytics.physics.pipe.PathFlow;
import io.steamlens.analytics.physics.water.Saturation;
import java.util.List;

/**
 * The chemical site as it really is, which is not quite as its plant file says: the pipes are rougher, and some fittings
 * were never drawn. Loads wander around the mean flows of [Zaitsev 2020].
 */
final class Site {
    private final long start;

    /** The live run begins at this time, and its faults are timed from it. */
    Site(long start) {
        this.start = start;
    }

    Readings at(long time) {
        Moment moment = new Moment(time, start);
        Readings readings = new Readings(time);
        double steam = header(moment, readings) + boilerHouse(moment, readings);
        readings.flow("FT-500", steam);
        CondensateSystem.read(moment, readings);
        // The make-up water runs at 3.6 m³/h, and its totaliser shows tenths.
        readings.put("FQ-510", Math.floorMod(time / 100_000, 100_000) / 10.0, 0);
        return readings;
    }

    /** Gives the steam that it sends out. */
    private static double header(Moment moment, Readings readings) {
        double lye = 1.6426 * moment.load(0);
        double ownUse = 0.6696 * moment.load(4);
        double chlorate = 0.4809 * moment.load(5);
        double sent = lye + ownUse + chlorate;
        double pressure = 8.69e5 + 4000 * (moment.load(1) - 1);
        readings.flow("FT-100", 28.5 * (0.7 + 0.3 * moment.load(6)));
        readings.pressure("PT-100", 70.5e5 + 1e5 * (moment.load(6) - 1));
        readings.pressure("PT-110", 61e5);
        readings.temperature("TT-110", 500);
        readings.temperature("TT-111", 176);
        readings.flow("FT-101", sent + 0.1 - 0.8 * moment.load(7));
        readings.flow("FT-120", 26.7 * (0.7 + 0.3 * moment.load(6)));
        readings.temperature("TT-121", 317 - 10 * (moment.load(6) - 1));
        readings.pressure("PT-122", 3.5e5);
        readings.temperature("TT-122", 225 - 14 * (moment.load(6) - 1));
        readings.flow("FT-102", ownUse);
        readings.flow("FT-103", chlorate);
        readings.flow("FT-201", lye);
        readings.pressure("PT-201", pressure);
        readings.temperature("TT-201", 184.8);

        double inlet = pressure - drop(0.1593, 255, 3.2, moment.has(Fault.SHUT_VALVE) ? 27 : 10, lye, pressure, 184.8);
        double dryer = 0.3 * lye * (0.7 + 0.3 * moment.load(8));
        double manifold = inlet - drop(0.1603, 22, 0, 2.3, lye, inlet, Double.NaN);
        readings.pressure("PT-202", inlet + 800);
        readings.flow("FT-211", lye - dryer);
        readings.flow("FT-212", dryer);
        readings.pressure("PT-520", 1.5e5 + 0.8e5 * dryer * dryer);
        readings.temperature("TT-001", 5 + 20 * (moment.load(12) - 1));
        readings.flow("WT-220", moment.dryerIsFed() ? 0.8 * dryer : 0);
        readings.put("XS-220", moment.dryerIsFed() ? 1 : 0, 0);
        readings.pressure("PT-211", manifold - drop(0.1325, 35, 0, 4.5, lye - dryer, manifold, Double.NaN));
        readings.pressure(
                "PT-212",
                manifold
                        - drop(
                                0.0825,
                                54,
                                0,
                                moment.has(Fault.BLOCKED_STRAINER) ? 17 : 5,
                                dryer,
                                manifold,
                                Double.NaN));
        return sent;
    }

    /** Gives the steam that it sends out. */
    private static double boilerHouse(Moment moment, Readings readings) {
        double chlorate = 0.9901 * moment.load(2);
        double link = 0.2191 * moment.load(9);
        double drum = 8.513e5 + 9000 * (moment.load(3) - 1);
        readings.flow("FT-301", chlorate);
        readings.flow("FT-302", link);
        readings.pressure("PT-301", drum);
        readings.pressure("PT-303", drum + 600);
        readings.pressure("PT-304", drum - (moment.has(Fault.STRAYING_GAUGE) ? 40_000 : 400));
        readings.put("FT-410", 300 * moment.load(11), 1);
        readings.put("TT-301", 172.2, moment.has(Fault.FROZEN_THERMOMETER) ? 0 : 0.15);
        readings.put("PDT-302", drop(0.1593, 64, 3.2, 5.5, chlorate, drum, 172.2) / 1e5, 0.0002);

        // The heater's valve holds the shell at whatever pressure brings the water to 95 °C.
        double water = 3.9 * moment.load(10);
        double approach = Math.exp(-4.6e3 * Math.pow(water, 0.8) / (4190 * water));
        double shell = (95 - 55 * approach) / (1 - approach);
        double heater = water * 4194 * 40 / (2.5378e6 - 2790 * shell);
        readings.flow("FT-401", water);
        readings.temperature("TT-401", 55);
        readings.temperature("TT-402", 95);
        readings.pressure("PT-401", Saturation.pressure(shell));

        double steam = chlorate + link + heater + (moment.has(Fault.LEAK) ? 0.2 : 0);
        double feed = 3600 * steam / 951.7;
        double head = (112 - 0.5 * feed * feed) * (moment.has(Fault.WORN_PUMP) ? 0.89 : 0.99);
        readings.flow("FT-300", steam);
        readings.put("FT-310", steam * 850, 3);
        readings.pressure("PT-310", moment.has(Fault.LOW_GAS_PRESSURE) ? 1.16e5 : 1.36e5);
        readings.pressure("PT-320", 141_325 + 951.7 * PathFlow.GRAVITY * (6 + head));
        return steam;
    }

    private static double drop(
            double bore,
            double length,
            double rise,
            double fittings,
            double flow,
            double pressure,
            double temperature) {
        Element pipe = Element.pipe("", bore, length, 0.2e-3, rise);
        PathFlow path = new PathFlow(List.of(pipe, pipe.fitting("", fittings)), Friction.COLEBROOK, Aqueous.STEAM);
        FluidState steam = Aqueous.STEAM.newState();
        steam.at(pressure, temperature);
        path.follow(steam, flow, pressure, 0);
        return path.drop();
    }
}
