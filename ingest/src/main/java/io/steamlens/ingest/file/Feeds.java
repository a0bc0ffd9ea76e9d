package io.steamlens.ingest.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers each signal of each table, so that a sample can be traced to where it came from. */
final class Feeds {
    /** @param run counts the times that the rows have started again */
    record Feed(int slot, Source source, int run, Spans.Hold hold) {}

    private final List<Feed> feeds = new ArrayList<>();
    private final Map<Feed, Integer> numbers = new HashMap<>();

    int numberOf(Feed feed) {
        return numbers.computeIfAbsent(feed, unused -> {
            feeds.add(feed);
            return feeds.size() - 1;
        });
    }

    Feed get(int number) {
        return feeds.get(number);
    }
}
