package io.steamlens.benchmarks;

import static java.util.Objects.requireNonNull;

import com.hummeling.if97.IF97;
import io.steamlens.analytics.physics.water.Saturation;
import io.steamlens.analytics.physics.water.Water;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;

/** Density and viscosity at 1024 seeded points from 2 to 100 bara and up to 200 K of superheat. Public for JMH. */
@State(Scope.Thread)
public class SteamKernels {
    private static final int POINTS = 1024;

    private final double[] pressures = new double[POINTS];
    private final double[] temperatures = new double[POINTS];
    private final double[] enthalpies = new double[POINTS];
    private final Water water = new Water();
    private final IF97 peer = new IF97();
    private int point;

    public SteamKernels() {
        Random random = new Random(1);
        for (int index = 0; index < POINTS; index++) {
            pressures[index] = 2e5 * Math.pow(50, random.nextDouble());
            temperatures[index] = Saturation.temperature(pressures[index]) + 1 + 199 * random.nextDouble();
            water.at(pressures[index], temperatures[index]);
            enthalpies[index] = water.enthalpy();
        }
    }

    private int next() {
        return point++ & (POINTS - 1);
    }

    @Benchmark
    public double oursByTemperature() {
        int at = next();
        water.at(pressures[at], temperatures[at]);
        return water.density() * water.viscosity();
    }

    @Benchmark
    public double oursByEnthalpy() {
        int at = next();
        water.atEnthalpy(pressures[at], enthalpies[at]);
        return water.density() * water.viscosity();
    }

    @Benchmark
    public double peerByTemperature() {
        int at = next();
        return peer.densityPT(pressures[at] / 1e6, temperatures[at] + 273.15)
                * peer.dynamicViscosityPT(pressures[at] / 1e6, temperatures[at] + 273.15);
    }

    @Benchmark
    public double peerByEnthalpy() {
        int at = next();
        return peer.densityPH(pressures[at] / 1e6, enthalpies[at] / 1e3)
                * peer.dynamicViscosityPH(pressures[at] / 1e6, enthalpies[at] / 1e3);
    }

    static void compare() throws RunnerException {
        SteamKernels one = new SteamKernels();
        SteamKernels other = new SteamKernels();
        for (int index = 0; index < POINTS / 2; index++) {
            Timed.requireClose(one.oursByTemperature(), other.peerByTemperature(), 1e-3);
            Timed.requireClose(one.oursByEnthalpy(), other.peerByEnthalpy(), 1e-3);
        }
        Map<String, Jmh.Score> scores = Jmh.run(SteamKernels.class);
        for (String by : List.of("Temperature", "Enthalpy")) {
            Jmh.Score ours = requireNonNull(scores.get("oursBy" + by));
            Jmh.Score peers = requireNonNull(scores.get("peerBy" + by));
            System.out.printf(
                    "From pressure and %s: %.0f ns and %.0f bytes; if97 %.0f ns and %.0f bytes; %.0f times as fast%n",
                    by.toLowerCase(Locale.ROOT),
                    ours.nanos(),
                    ours.bytes(),
                    peers.nanos(),
                    peers.bytes(),
                    peers.nanos() / ours.nanos());
        }
    }
}
