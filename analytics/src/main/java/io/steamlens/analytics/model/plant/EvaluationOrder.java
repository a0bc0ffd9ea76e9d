package io.steamlens.analytics.model.plant;

import io.steamlens.analytics.config.Diagnostics;
import io.steamlens.analytics.config.SignalText;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts each asset after those whose results it uses, and otherwise as written. A cycle is a mistake. */
final class EvaluationOrder {
    private final Map<String, AssetKeys.Draft> drafts;
    private final Diagnostics diagnostics;
    private final Set<String> ordered = new LinkedHashSet<>();
    private final List<String> trail = new ArrayList<>();

    private EvaluationOrder(Map<String, AssetKeys.Draft> drafts, Diagnostics diagnostics) {
        this.drafts = drafts;
        this.diagnostics = diagnostics;
    }

    static List<String> of(Map<String, AssetKeys.Draft> drafts, Diagnostics diagnostics) {
        EvaluationOrder order = new EvaluationOrder(drafts, diagnostics);
        drafts.keySet().forEach(order::visit);
        return List.copyOf(order.ordered);
    }

    private void visit(String asset) {
        AssetKeys.Draft draft = drafts.get(asset);
        if (draft == null || ordered.contains(asset)) {
            return;
        }
        trail.add(asset);
        for (SignalText signal : draft.signals) {
            String used =
                    diagnostics.names(TagKeys.CATEGORY).contains(signal.text()) ? "" : Assembly.assetOf(signal.text());
            if (trail.contains(used)) {
                String cycle =
                        String.join(" uses ", trail.subList(trail.indexOf(used), trail.size())) + " uses " + used;
                diagnostics.mistake(
                        signal.place(), "makes a cycle: " + cycle + ". Give one of them a tag or a constant instead.");
            } else {
                visit(used);
            }
        }
        trail.remove(trail.size() - 1);
        ordered.add(asset);
    }
}
