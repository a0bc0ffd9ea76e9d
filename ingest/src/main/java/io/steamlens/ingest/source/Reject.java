package io.steamlens.ingest.source;

/**
 * A record that could not be used.
 *
 * @param place where the source has it, such as a topic, partition and offset
 * @param start its first bytes, as text
 */
public record Reject(String source, String place, String reason, String start) {}
