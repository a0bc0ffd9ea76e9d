package io.steamlens.analytics.kinds.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What is imposed on a network at one moment, by node or by branch. NaN is "not given". */
final class Loads {
    final double[] pressure;

    /** Supply less demand, in kg/s and in m³/s. */
    final double[] byMass;

    final double[] byVolume;
    final double[] temperature;

    final double[] sprayTemperature;
    final double[] sprayFlow;
    final double[] sprayTo;
    final boolean[] open;

    /** By branch: a pump's share of its speed, or a regulator's set pressure. */
    final double[] setting;

    /** By branch, the travel of each of its valves. */
    final double[][] travels;

    double air = Double.NaN;
    double wind;

    Loads(int nodes, int branches) {
        pressure = new double[nodes];
        byMass = new double[nodes];
        byVolume = new double[nodes];
        temperature = new double[nodes];

        sprayTemperature = new double[nodes];
        sprayFlow = new double[nodes];
        sprayTo = new double[nodes];
        open = new boolean[branches];
        setting = new double[branches];
        travels = new double[branches][0];
    }

    Loads copy() {
        Loads copy = new Loads(pressure.length, open.length);
        IntStream.range(0, byNode().size())
                .forEach(index ->
                        System.arraycopy(byNode().get(index), 0, copy.byNode().get(index), 0, pressure.length));
        System.arraycopy(open, 0, copy.open, 0, open.length);
        System.arraycopy(setting, 0, copy.setting, 0, setting.length);
        Arrays.setAll(copy.travels, branch -> travels[branch].length == 0 ? travels[branch] : travels[branch].clone());
        copy.air = air;
        copy.wind = wind;
        return copy;
    }

    private List<double[]> byNode() {
        return List.of(pressure, byMass, byVolume, temperature, sprayTemperature, sprayFlow, sprayTo);
    }

    /** Makes every figure zero, as for changes to the loads. */
    void clear() {
        Arrays.fill(pressure, 0);
        Arrays.fill(byMass, 0);
        Arrays.fill(byVolume, 0);
        Arrays.fill(temperature, 0);
        Arrays.fill(sprayTemperature, 0);
        Arrays.fill(sprayFlow, 0);
        Arrays.fill(sprayTo, 0);
    }
}
