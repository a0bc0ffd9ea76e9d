package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.SignalText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts each asset after those whose results it uses, and otherwise as written. A cycle is a mistake. */
final class EvaluationOrder {
    /** A result carries the errors of all that it rests on, so the work in a chain grows with the square of its length. */
    static final int LONGEST_CHAIN = 2000;

    private final Map<String, AssetKeys.Draft> drafts;
    private final Diagnostics diagnostics;

    /** Each with the length of the longest chain that ends in it. */
    private final Map<String, Integer> ordered = new LinkedHashMap<>();

    private boolean tooLong;
    private final List<String> trail = new ArrayList<>();

    private EvaluationOrder(Map<String, AssetKeys.Draft> drafts, Diagnostics diagnostics) {
        this.drafts = drafts;
        this.diagnostics = diagnostics;
    }

    static List<String> of(Map<String, AssetKeys.Draft> drafts, Diagnostics diagnostics) {
        EvaluationOrder order = new EvaluationOrder(drafts, diagnostics);
        drafts.keySet().forEach(order::visit);
        return order.tooLong ? List.of() : List.copyOf(order.ordered.keySet());
    }

    private void visit(String asset) {
        AssetKeys.Draft draft = drafts.get(asset);
        if (draft == null || ordered.containsKey(asset) || tooLong) {
            return;
        }
        trail.add(asset);
        int chain = 1;
        for (SignalText signal : draft.signals) {
            String used =
                    diagnostics.names(TagKeys.CATEGORY).contains(signal.text()) ? "" : Assembly.assetOf(signal.text());
            if (trail.contains(used)) {
                String cycle =
                        String.join(" uses ", trail.subList(trail.indexOf(used), trail.size())) + " uses " + used;
                diagnostics.mistake(
                        signal.place(), "makes a cycle: " + cycle + ". Give one of them a tag or a constant instead.");
            } else if (trail.size() <= LONGEST_CHAIN) {
                visit(used);
                chain = Math.max(chain, 1 + ordered.getOrDefault(used, 0));
            }
        }
        if (!tooLong && Math.max(chain, trail.size()) > LONGEST_CHAIN) {
            tooLong = true;
            diagnostics.mistake(
                    draft.place,
                    "is in a chain of over " + LONGEST_CHAIN
                            + " assets that each use the last one's results. Give some of them a tag instead, or describe the pipes as one network.");
        }
        trail.remove(trail.size() - 1);
        ordered.put(asset, chain);
    }
}
