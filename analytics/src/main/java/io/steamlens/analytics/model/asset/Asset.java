package io.steamlens.analytics.model.asset;

import io.steamlens.analytics.checkpoint.Checkpoint;
import io.steamlens.analytics.checkpoint.Stateful;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.uncertainty.Input;
import io.steamlens.analytics.units.BadTextException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;

/** A built asset. Its calculations and conditions are wired in by then; this is what it can do beyond them. */
public interface Asset extends Stateful {
    /** Details of the present step. */
    default List<Table> explain() {
        return List.of();
    }

    /** Pictures of the present step. */
    default List<Diagram> diagrams() {
        return List.of();
    }

    /** As {@link #diagrams}, on scales on which the measured points of many steps can be drawn together. */
    default List<Diagram> diagramsOverTime() {
        return diagrams();
    }

    /** The pressure from one of its nodes to another. Throws {@link BadTextException} if it has no such route. */
    default Table profile(String from, String to) {
        throw new BadTextException("only a network has routes. Name one.");
    }

    /** What it costs per hour to run as it is designed, for comparing designs. NaN if that is just its {@link Prices#COST}. */
    default double runningCost() {
        return Double.NaN;
    }

    /** Whether its cost is only power that a turbine could have made, which a what-if must not count beside that turbine's own. */
    default boolean costIsPowerForgone() {
        return false;
    }

    /** For a what-if: keeps what the same asset was found to be like as it is, where no instrument can tell it for the changed plant. */
    default void keepFrom(Asset present) {}

    /** The results and conditions that set its model against its pressure gauges, which read nothing of another design. */
    default Set<String> againstGauges() {
        return Set.of();
    }

    /** Whether it is not being judged because its flow is too small, which none of its results says. */
    default boolean looksStopped() {
        return false;
    }

    /** Whether it is known to stand. Time in which it may be running counts toward the share for which it is judged. */
    default boolean stopped() {
        return false;
    }

    /**
     * Why its main faults would not show at this step; empty if they would.
     *
     * @param missingInput the reason why one of its inputs is unavailable, or empty
     */
    default String blindSpot(String missingInput) {
        return missingInput;
    }

    /** Whether an instrument's error would look the same as what its present cost is for. */
    default boolean costMayBeAnInstrument() {
        return false;
    }

    /** Whether its warnings rest on a model of steady flow, so that they wait while a ramp is too fast for that. */
    default boolean needsSteadyState() {
        return false;
    }

    /** What it has to say of its own tags. It does not rest on one that it finds wrong. */
    default List<Accusation> accusations() {
        return List.of();
    }

    /** For each of its results that is a totaliser's flow, by name, what was counted. */
    default Map<String, Count> counts() {
        return Map.of();
    }

    /** A fixed curve to draw behind the kind's chart of one result against another. */
    default List<Diagram.Point> backdrop() {
        return List.of();
    }

    /** Makes the asset keep what {@link #summarise} needs from now on, which a service that runs for years does not. */
    default void startSummary() {}

    /** Tables about the whole period since {@link #startSummary}. */
    default List<Table> summarise() {
        return List.of();
    }

    /** Its running totals by their full names, each with what sets it to an amount in the base unit as of the last step. */
    default Map<String, DoubleConsumer> settable() {
        return Map.of();
    }

    /** The streams between its own nodes, for the process diagram. */
    default List<Ports.Connection> streams() {
        return List.of();
    }

    /** What to plot its only comparison by, if not by the expected value. */
    default Optional<Axes> evidenceAxes() {
        return Optional.empty();
    }

    /** A load, and the measurement that a comparison's residual is a part of. */
    record Axes(String loadName, Input load, String measuredName, Input measured) {}

    /** A new calibrator, if the asset has a model and measurements to fit it to. */
    default Optional<Calibrator> calibrator() {
        return Optional.empty();
    }

    @Override
    default void checkpoint(Checkpoint state) {}
}
