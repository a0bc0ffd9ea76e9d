package io.steamlens.service.replay;

import io.steamlens.analytics.model.asset.Output;
import java.util.List;
import java.util.function.Predicate;

/**
 * What a replay writes to results.csv.
 *
 * @param wanted takes a name such as ASSET.RESULT
 * @param every the milliseconds that a row covers, or zero for a row at each step
 */
public record ResultChoice(Predicate<String> wanted, boolean withUncertainty, long every) {
    List<Output> among(List<Output> outputs) {
        return outputs.stream().filter(output -> wanted.test(output.name())).toList();
    }

    /** How many cells a result takes. */
    int width() {
        return withUncertainty ? 2 : 1;
    }
}
