package io.steamlens.analytics.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One pass through a document: what is wrong with it so far, and the names that it has defined and mentioned. */
public final class Diagnostics {
    private static final long MOST_SEARCHED = 1_000_000;

    private final Set<Remark> mistakes = new LinkedHashSet<>();
    private final Set<Remark> notes = new LinkedHashSet<>();
    private final Map<String, Set<String>> names = new HashMap<>();
    private final List<SignalText> signals = new ArrayList<>();
    private int reports;
    private long searched;

    public void mistake(Place place, String text) {
        mistakes.add(new Remark(place, text));
        reports++;
    }

    /** Something that is allowed, but that the author may not have meant. */
    public void note(Place place, String text) {
        notes.add(new Remark(place, text));
    }

    /**
     * Whether a misspelt name may be looked for among so many. Each search goes through them all, so in a large file only the
     * first mistakes get one.
     */
    public boolean maySearch(int names) {
        searched += names;
        return searched <= MOST_SEARCHED;
    }

    /** Rises with every mistake, so that a step can tell whether it caused one. */
    public int reports() {
        return reports;
    }

    public List<Remark> mistakes() {
        return byLine(mistakes);
    }

    public List<Remark> notes() {
        return byLine(notes);
    }

    /** Makes a name, of a fluid or a source say, valid from here on. */
    public void define(String category, String name) {
        names(category).add(name);
    }

    /** The names defined so far, including those of things with mistakes. */
    public Set<String> names(String category) {
        return names.computeIfAbsent(category, unused -> new LinkedHashSet<>());
    }

    void mention(SignalText signal) {
        signals.add(signal);
    }

    /** The inputs read since the last call, including those of a part that had mistakes. */
    public List<SignalText> takeSignals() {
        List<SignalText> taken = List.copyOf(signals);
        signals.clear();
        return taken;
    }

    private static List<Remark> byLine(Set<Remark> remarks) {
        return remarks.stream()
                .sorted(Comparator.comparingInt(remark -> remark.place().line()))
                .toList();
    }
}
