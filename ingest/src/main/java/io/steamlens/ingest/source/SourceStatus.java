package io.steamlens.ingest.source;

import io.steamlens.analytics.model.alert.ConditionType;
import java.util.Map;

/**
 * How a source is doing.
 *
 * @param detail why it is not connected, with the fix where one is known
 * @param tagProblems what is wrong with single tags, by name
 * @param rejected how many values or records could not be used
 * @param redated how many values had no usable time of their own
 */
public record SourceStatus(
        boolean connected,
        String detail,
        Map<String, String> tagProblems,
        long rejected,
        long redated,
        Troubles troubles) {
    /**
     * What a connected source may have to report. Each text is empty if there is nothing to say.
     *
     * @param losses how often it has found that samples were gone
     * @param loss the latest of those, in sentences
     * @param rejection why the latest value or record was rejected
     * @param standing the service's conditions that it finds present, each in sentences
     */
    public record Troubles(long losses, String loss, String rejection, Map<ConditionType, String> standing) {
        public static final Troubles NONE = new Troubles(0, "", "", Map.of());
    }

    public static final String CONNECTING = "connecting";
}
