package io.steamlens.analytics.kinds.pump;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.uncertainty.Input;
import java.util.Arrays;

/** Whether a pump runs, by the best sign that it has, and how often it starts. */
final class Running implements Stateful {
    /** Our own choice, well under any minimum flow or shut-off power: under this share of its design flow, head or power, a pump is taken to stand. */
    static final double IDLE = 0.1;

    private static final int STARTS_KEPT = 4;

    /** In milliseconds. Our own choice: the highest flow and power seen rise this slowly, so that a spike does not count. */
    private static final double PEAK_TIME_CONSTANT = 1_200_000;

    /** A pump with no flow that makes this share of its curve's head is turning against a shut valve. */
    private static final double SHUT_OFF = 0.95;

    private final Instruments pump;
    private final Machine machine;
    private final Input head;
    private final long settling;

    /** The newest first, in milliseconds. */
    private final double[] starts = new double[STARTS_KEPT];

    private boolean running = true;
    private boolean certain;

    /** Stand in for the design figures of a pump that has none. */
    private double mostFlow;

    private double mostPower;

    Running(Instruments pump, Machine machine, Input head, long settling) {
        this.pump = pump;
        this.machine = machine;
        this.head = head;
        this.settling = settling;
        Arrays.fill(starts, Double.NaN);
    }

    void update() {
        double sign = sign();
        certain = !Double.isNaN(sign);
        if (certain && sign > 0 && !running) {
            System.arraycopy(starts, 0, starts, 1, STARTS_KEPT - 1);
            starts[0] = (double) pump.wiring.plant().now();
        }
        running = certain ? sign > 0 : running;
    }

    /** Positive if it runs, and NaN if that cannot be told. */
    private double sign() {
        Input flow = machine.flow();
        double rise = -Math.expm1(-pump.wiring.plant().step() / PEAK_TIME_CONSTANT);
        mostFlow += flow.value() > mostFlow ? rise * (flow.value() - mostFlow) : 0;
        mostPower += pump.power.value() > mostPower ? rise * (pump.power.value() - mostPower) : 0;
        if (pump.switchedOn.value() < 0.5 || pump.speed.value() < Centrifugal.SLOWEST) {
            return -1;
        }
        double speed = pump.speed.value();
        if (pump.switchedOn.given()) {
            return pump.switchedOn.value();
        }
        if (pump.power.given()) {
            return pump.power.value()
                    - IDLE
                            * speed
                            * speed
                            * speed
                            * Pump.worse(mostPower, machine.designFlow() * machine.designHead() * pump.weight.value());
        }
        if (pump.hasSpeed) {
            return speed;
        }
        double moving =
                flow.value() - Math.max(flow.uncertainty(), IDLE / 3 * Pump.worse(mostFlow, machine.designFlow()));
        return moving <= 0 && head.value() > SHUT_OFF * machine.headCurve().value() ? 1 : moving;
    }

    /** Whether a switch, the speed or the power says so, rather than the liquid. */
    boolean known() {
        return pump.switchedOn.given() || pump.hasSpeed || pump.power.given();
    }

    boolean stopped() {
        return certain && !running;
    }

    /** Whether it runs, and has settled since its start. */
    boolean steady() {
        return certain && running && !((double) pump.wiring.plant().now() - starts[0] < (double) settling);
    }

    /** Per second, over the last few starts or, once it has been quiet for longer, up to now. Zero until there are that many. */
    double startRate() {
        double oldest = starts[STARTS_KEPT - 1];
        double span = Math.max(starts[0] - oldest, (double) pump.wiring.plant().now() - starts[STARTS_KEPT - 2]);
        return Double.isNaN(oldest) ? 0 : 1000 * (STARTS_KEPT - 1) / span;
    }

    @Override
    public void checkpoint(Checkpoint state) {
        state.array("starts", starts);
        running = state.field("running", running);
        mostFlow = state.field("mostFlow", mostFlow);
        mostPower = state.field("mostPower", mostPower);
    }
}
