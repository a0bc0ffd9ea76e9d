package io.steamlens.analytics.config;

/** A mistake or a note about a document, with its cause and fix. */
public record Remark(Place place, String text) {
    /** In the form that editors can jump to. */
    public String show(String file) {
        return file + ":" + place.line() + ": " + (place.path().isEmpty() ? "" : place.path() + ": ") + text;
    }
}
