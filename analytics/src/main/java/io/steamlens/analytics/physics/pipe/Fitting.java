package io.steamlens.analytics.physics.pipe;

/** Loss coefficients K of common fittings, on the velocity in the pipe. Where it matters, a plain name is flanged. They are from
 * [Çengel and Cimbala 2006], p. 351, but for a lift check valve, a butterfly valve, a sharp entrance and an exit, which are from [Crane TP-410]. */
public enum Fitting implements Element.Detail {
    BEND_90(0.3),
    BEND_90_THREADED(0.9),
    MITRE_90(1.1),
    MITRE_90_VANED(0.2),
    ELBOW_45_THREADED(0.4),
    RETURN_180(0.2),
    RETURN_180_THREADED(1.5),
    SMOOTH_BEND_R1(0.21),
    SMOOTH_BEND_R2(0.14),
    SMOOTH_BEND_R4(0.11),
    SMOOTH_BEND_R6(0.09),
    SMOOTH_BEND_R10(0.11),
    TEE_BRANCH(1.0),
    TEE_BRANCH_THREADED(2.0),
    TEE_LINE(0.2),
    TEE_LINE_THREADED(0.9),
    UNION_THREADED(0.08),
    GLOBE_VALVE(10),
    ANGLE_VALVE(5),
    BALL_VALVE(0.05),
    SWING_CHECK_VALVE(2),
    GATE_VALVE(0.2),
    GATE_VALVE_QUARTER_SHUT(0.3),
    GATE_VALVE_HALF_SHUT(2.1),
    GATE_VALVE_THREE_QUARTERS_SHUT(17),
    LIFT_CHECK_VALVE(10),
    BUTTERFLY_VALVE(0.7),
    /** Our own choice for a clean Y-type, between makers' figures of 1.5 and 4. */
    STRAINER(2.5),
    /** It makes the change of bore beside it gradual. */
    REDUCER(0),
    ENTRANCE(0.5),
    EXIT(1.0);

    private final double coefficient;

    Fitting(double coefficient) {
        this.coefficient = coefficient;
    }

    public double coefficient() {
        return coefficient;
    }

    public boolean stopsReverseFlow() {
        return this == SWING_CHECK_VALVE || this == LIFT_CHECK_VALVE;
    }
}
