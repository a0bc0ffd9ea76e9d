package io.steamlens.service.store;

import io.steamlens.analytics.model.alert.Alert;
import java.util.List;
import java.util.Optional;

/**
 * What a recomputation has found for a stretch of steps.
 *
 * @param to is left out
 * @param values those that differ from the stored ones
 * @param alerts all that cleared in the stretch
 * @param resend what the outputs are to get, if anything
 */
public record Recomputed(
        long from,
        long to,
        Frames values,
        List<Alert> alerts,
        List<Checkpoints.Saved> checkpoints,
        Optional<Resend> resend) {}
