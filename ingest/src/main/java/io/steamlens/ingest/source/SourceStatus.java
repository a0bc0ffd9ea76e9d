package io.steamlens.ingest.source;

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
        boolean connected, String detail, Map<String, String> tagProblems, long rejected, long redated) {
    public static final String CONNECTING = "connecting";
}
