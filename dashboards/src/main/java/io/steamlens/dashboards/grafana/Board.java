package io.steamlens.dashboards.grafana;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.model.plant.Plant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;

/** A dashboard, whose panels fill Grafana's grid from left to right. */
final class Board {
    private static final int COLUMNS = 24;

    final String name;
    final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final ArrayNode panels;
    private int x;
    private int y;
    private int rowHeight;

    /** One of a plant's, with links to its others and its alerts as annotations. */
    Board(Queries queries, String name, String title, String range) {
        this(
                name,
                idOf(queries.plant()),
                Panel.inert(queries.plant().name()) + ": " + title,
                range,
                queries.plant().zone());
        ObjectNode alerts = json.withArray("/annotations/list")
                .addObject()
                .put("name", "Alerts")
                .put("enable", true)
                .put("iconColor", "orange")
                .set("datasource", Panel.datasource());
        alerts.putObject("target")
                .put("fromAnnotations", true)
                .put("rawQuery", true)
                .put("textColumn", "message")
                .put("titleColumn", "asset")
                .put("tagsColumn", "condition")
                .put(
                        "query",
                        "SELECT \"message\", \"asset\", \"condition\"" + queries.from("alert")
                                + " AND \"active\" = 1 AND $timeFilter");
    }

    /** The id is its owner's, and tags it. */
    Board(String name, String id, String title, String range, ZoneId zone) {
        this.name = name;
        json.put("uid", id + "-" + name)
                .put("title", title)
                .put("schemaVersion", 39)
                .put("graphTooltip", 1)
                .put("refresh", range.endsWith("d") ? "15m" : "30s")
                .put(
                        "timezone",
                        zone.getId().contains("/")
                                ? zone.getId()
                                : zone.normalized().equals(ZoneOffset.UTC) ? "utc" : "browser");
        json.putArray("tags").add("steamlens").add(id);
        json.putObject("time").put("from", "now-" + range).put("to", "now");
        json.putArray("links")
                .addObject()
                .put("type", "dashboards")
                .put("title", "")
                .put("icon", "dashboard")
                .put("tooltip", "")
                .put("asDropdown", false)
                .put("targetBlank", false)
                .put("includeVars", true)
                .put("keepTime", false)
                .putArray("tags")
                .add(id);
        json.withArray("/templating/list")
                .addObject()
                .put("type", "datasource")
                .put("name", "datasource")
                .put("label", "Data source")
                .put("query", "influxdb")
                .putObject("current")
                .put("text", "Steamlens")
                .put("value", Provisioning.DATASOURCE);
        json.withArray("/annotations/list");
        panels = json.putArray("panels");
    }

    /** Stable, different for each plant, and short enough to leave room within Grafana's 40 characters. */
    static String idOf(Plant plant) {
        return idOf(plant.name());
    }

    static String idOf(String owner) {
        String letters = owner.toLowerCase(Locale.ROOT).replaceAll("[^a-z\\d]+", "-");
        return letters.equals(owner) && letters.length() <= 24
                ? letters
                : letters.substring(0, Math.min(15, letters.length())) + "-" + Integer.toHexString(owner.hashCode());
    }

    void row(String title) {
        ObjectNode row = JsonNodeFactory.instance
                .objectNode()
                .put("type", "row")
                .put("title", Panel.inert(title))
                .put("collapsed", false);
        row.putArray("panels");
        place(row, COLUMNS, 1);
    }

    void add(Panel panel, int width, int height) {
        place(panel.json, width, height);
    }

    private void place(ObjectNode panel, int width, int height) {
        if (x + width > COLUMNS) {
            x = 0;
            y += rowHeight;
            rowHeight = 0;
        }
        panels.add(panel.put("id", panels.size() + 1));
        panel.putObject("gridPos").put("x", x).put("y", y).put("w", width).put("h", height);
        x += width;
        rowHeight = Math.max(rowHeight, height);
    }

    boolean isEmpty() {
        return panels.isEmpty();
    }
}
