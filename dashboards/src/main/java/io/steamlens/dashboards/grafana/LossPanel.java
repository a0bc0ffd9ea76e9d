package io.steamlens.dashboards.grafana;

import io.steamlens.analytics.model.asset.LossType;
import io.steamlens.analytics.model.asset.WiredAsset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The site's ranked list of losses. InfluxQL can select no text of its own, so negative codes stand for it and Grafana maps them. */
final class LossPanel {
    private static final String LEAST = "at least";

    private LossPanel() {}

    /** Empty if no loss has a price. */
    static Optional<Panel> of(Queries queries, List<WiredAsset> assets) {
        Map<List<Object>, LossType> types = new LinkedHashMap<>();
        assets.forEach(asset ->
                asset.losses().forEach(loss -> types.put(List.of(asset.kind().name(), loss.type()), loss.type())));
        String unit = Panel.inert(" [" + queries.plant().prices().currency() + "]");
        Panel panel = Panel.table(
                        "Where the money goes",
                        "What could be saved in a year at the rate of this time range, with each loss counted once. The least is that less its uncertainty, and is zero for one that may be an instrument.",
                        "")
                .withoutTime();
        Map<Integer, String> texts = new LinkedHashMap<>();
        types.forEach((key, type) -> {
            int code = -1 - texts.size();
            texts.put(code, type.what());
            texts.put(code - 1, type.remedy());
            String field = type.result().name();
            panel.rows(
                    "SELECT \"cost\" * 0 + %d AS \"what\", round(\"cost\" * 8760) AS %s, round((\"cost\" - \"doubt\") * 8760) AS %s, \"cost\" * 0 + %d AS \"what to do\""
                                    .formatted(
                                            code,
                                            Queries.quoted("a year" + unit),
                                            Queries.quoted(LEAST + unit),
                                            code - 1)
                            + " FROM (SELECT mean(\"%s\") AS \"cost\", mean(\"%s_uncertainty\") AS \"doubt\""
                                    .formatted(field, field)
                            + queries.from(key.get(0).toString().replace('-', '_'))
                            + " AND $timeFilter GROUP BY \"asset\") WHERE \"cost\" > 0 AND $timeFilter GROUP BY \"asset\"");
        });
        return types.isEmpty()
                ? Optional.empty()
                : Optional.of(panel.merged().naming(texts).descendingBy(LEAST + unit));
    }
}
