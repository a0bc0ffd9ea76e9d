package io.steamlens.analytics.model.asset;

import java.util.List;
import java.util.Optional;

/**
 * Results of one dimension that are best seen together. Those that an asset lacks are left out.
 *
 * @param banded those to draw with their uncertainty
 * @param against the result to plot them against, if not time
 */
public record Chart(String title, List<ResultType> results, List<ResultType> banded, Optional<ResultType> against) {
    static final int MOST_LINES = 12;

    public static Chart of(String title, ResultType... results) {
        return new Chart(title, List.of(results), List.of(), Optional.empty());
    }

    public Chart withBand(ResultType result) {
        return new Chart(title, results, List.of(result), against);
    }

    public Chart against(ResultType across) {
        return new Chart(title, results, banded, Optional.of(across));
    }

    public boolean hasBand(ResultType result) {
        return banded.contains(result);
    }
}
