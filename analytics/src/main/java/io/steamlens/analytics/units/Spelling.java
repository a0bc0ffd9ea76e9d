package io.steamlens.analytics.units;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The candidate nearest to the word, if it is near enough to be a slip. */
    public static Optional<String> nearest(String word, Collection<String> candidates) {
        String lower = word.toLowerCase(Locale.ROOT);
        int best = Math.max(1, Math.min(3, word.length() / 3)) + 1;
        String nearest = null;
        for (String candidate : candidates) {
            int distance = Math.abs(candidate.length() - word.length()) < best
                    ? distance(lower, candidate.toLowerCase(Locale.ROOT), best)
                    : best;
            if (distance < best) {
                best = distance;
                nearest = candidate;
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** A sentence that offers the nearest candidate or else lists them. */
    public static String advice(String word, Collection<String> candidates) {
        return nearest(word, candidates)
                .map(near -> "Did you mean " + near + "?")
                .orElseGet(() -> candidates.isEmpty() ? "There are none." : "Choose from " + list(candidates) + ".");
    }

    /** The words separated by commas, cut short when there are too many to read. */
    public static String list(Collection<String> words) {
        int shown = 30;
        String head = words.stream().limit(shown).collect(Collectors.joining(", "));
        return words.size() > shown ? head + " and " + (words.size() - shown) + " more" : head;
    }

    /** Edits needed to turn one into the other, where swapping two neighbours is one edit. It gives up at the limit. */
    private static int distance(String a, String b, int limit) {
        int[][] edits = new int[3][b.length() + 1];
        Arrays.setAll(edits[0], j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int[] row = edits[i % 3];
            int[] above = edits[(i - 1) % 3];
            row[0] = i;
            int least = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replace, Math.min(above[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], edits[(i - 2) % 3][j - 2] + 1);
                }
                least = Math.min(least, row[j]);
            }
            if (least >= limit) {
                return limit;
            }
        }
        return edits[a.length() % 3][b.length()];
    }
}
