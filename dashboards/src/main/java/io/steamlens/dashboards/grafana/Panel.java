package io.steamlens.dashboards.grafana;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One of Grafana's core panels. */
final class Panel {
    /** Muted, so that bright colours are left for alerts. */
    private static final List<String> COLOURS =
            List.of("#8b949c", "#4f94cd", "#4aa592", "#9b7cc4", "#b08d68", "#6d7f9c");

    final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final ArrayNode targets;

    private Panel(String type, String title, String description, String unit) {
        json.put("type", type)
                .put("title", inert(title))
                .put("description", description)
                .set("datasource", datasource());
        targets = json.putArray("targets");
        defaults().put("unit", unit(unit));
        json.withArray("/fieldConfig/overrides");
    }

    static Panel trend(String title, String description, String unit) {
        Panel panel = new Panel("timeseries", title, description, unit);
        panel.defaults()
                .putObject("custom")
                .put("drawStyle", "line")
                .put("lineWidth", 1)
                .put("showPoints", "auto")
                .put("spanNulls", false);
        panel.json
                .withObject("/options/legend")
                .put("showLegend", true)
                .put("displayMode", "list")
                .put("placement", "bottom")
                .putArray("calcs")
                .add("lastNotNull");
        panel.json.withObject("/options/tooltip").put("mode", "multi").put("sort", "none");
        return panel;
    }

    static Panel stat(String title, String description, String unit) {
        Panel panel = new Panel("stat", title, description, unit);
        panel.defaults()
                .put("noValue", "no data")
                .putObject("color")
                .put("mode", "fixed")
                .put("fixedColor", "text");
        panel.json
                .withObject("/options")
                .put("colorMode", "value")
                .put("graphMode", "none")
                .put("textMode", "value_and_name")
                .putObject("reduceOptions")
                .put("values", false)
                .putArray("calcs")
                .add("lastNotNull");
        return panel;
    }

    static Panel table(String title, String description, String unit) {
        Panel panel = new Panel("table", title, description, unit);
        panel.json.withObject("/options").put("showHeader", true);
        panel.defaults()
                .putObject("custom")
                .put("inspect", true)
                .putObject("cellOptions")
                .put("type", "auto")
                .put("wrapText", true);
        return panel;
    }

    /** Each table's first column of numbers is x, and its second y. Grafana migrates options that bear no version. */
    static Panel scatter(String title, String description) {
        Panel panel = new Panel("xychart", title, description, "");
        panel.json
                .put("pluginVersion", "11.5.0")
                .withObject("/options")
                .put("mapping", "auto")
                .putArray("series")
                .addObject();
        panel.json
                .withObject("/options/legend")
                .put("showLegend", true)
                .put("displayMode", "list")
                .put("placement", "bottom")
                .putArray("calcs");
        panel.json.withObject("/options/tooltip").put("mode", "single").put("sort", "none");
        panel.defaults().putObject("custom").put("show", "points");
        return panel;
    }

    static ObjectNode datasource() {
        return JsonNodeFactory.instance.objectNode().put("type", "influxdb").put("uid", "${datasource}");
    }

    /** Grafana fills variables into titles, and has no way to quote them, so look-alikes stand in for their signs. */
    static String inert(String text) {
        return text.replace('$', '＄').replace("[[", "[ [");
    }

    private static String unit(String symbol) {
        return symbol.matches("1|") ? "none" : "suffix:" + inert(symbol);
    }

    private ObjectNode defaults() {
        return json.withObject("/fieldConfig/defaults");
    }

    /** The alias names each series, by {@code $col} or {@code $tag_NAME}. */
    Panel series(String query, String alias) {
        target(query, "time_series").put("alias", alias);
        return this;
    }

    Panel rows(String query) {
        target(query, "table");
        return this;
    }

    private ObjectNode target(String query, String format) {
        return targets.addObject()
                .put("refId", "Q" + targets.size())
                .put("rawQuery", true)
                .put("query", query)
                .put("resultFormat", format);
    }

    /** Aggregates over the whole range all bear its start, which says nothing. */
    Panel withoutTime() {
        json.withArray("/transformations")
                .addObject()
                .put("id", "organize")
                .putObject("options")
                .putObject("excludeByName")
                .put("Time", true);
        return this;
    }

    /** Has a column of milliseconds since 1970 shown as times. */
    Panel withTimesIn(String column) {
        json.withArray("/transformations")
                .addObject()
                .put("id", "convertFieldType")
                .putObject("options")
                .putArray("conversions")
                .addObject()
                .put("targetField", column)
                .put("destinationType", "time");
        return this;
    }

    /** Has the rows of all its queries shown as one table. */
    Panel merged() {
        json.withArray("/transformations").insertObject(0).put("id", "merge").putObject("options");
        return this;
    }

    /** Has the rows of all its queries joined by the columns that they share at this point. */
    Panel joined() {
        json.withArray("/transformations").addObject().put("id", "merge").putObject("options");
        return this;
    }

    Panel descendingBy(String column) {
        json.withArray("/transformations")
                .addObject()
                .put("id", "sortBy")
                .putObject("options")
                .putArray("sort")
                .addObject()
                .put("field", column)
                .put("desc", true);
        return this;
    }

    /** Shows those values as those texts. */
    Panel naming(Map<Integer, String> texts) {
        ObjectNode options = defaults()
                .withArray("/mappings")
                .addObject()
                .put("type", "value")
                .putObject("options");
        texts.forEach((code, text) -> options.putObject(code.toString()).put("text", text));
        return this;
    }

    Panel bars() {
        defaults()
                .withObject("/custom")
                .put("drawStyle", "bars")
                .put("fillOpacity", 50)
                .put("barAlignment", 1);
        return this;
    }

    /** The shortest interval to group by, under which a series would be mostly gaps. */
    Panel every(long millis) {
        json.put("interval", Math.max(1, (millis + 999) / 1000) + "s");
        return this;
    }

    /** Grafana's JSON Schema allows only objects as a matcher's options and as values, so only such properties are used. */
    Panel override(String name, Map<String, Object> properties) {
        ObjectNode override = json.withArray("/fieldConfig/overrides").addObject();
        override.putObject("matcher")
                .put("id", "byNames")
                .putObject("options")
                .put("mode", "include")
                .putArray("names")
                .add(name);
        new TreeMap<>(properties)
                .forEach((id, value) -> override.withArray("/properties")
                        .addObject()
                        .put("id", id)
                        .putPOJO("value", value));
        return this;
    }

    Panel colour(String name, int index) {
        return override(name, Map.of("color", fixed(index)));
    }

    Panel band(String name, int index) {
        Map<String, Object> edge = Map.of(
                "color",
                fixed(index),
                "custom.lineStyle",
                Map.of("fill", "dash", "dash", List.of(3, 4)),
                "custom.hideFrom",
                Map.of("legend", true, "tooltip", false, "viz", false));
        return override(name + " (high)", edge).override(name + " (low)", edge);
    }

    /** Shows the series in red from that value up. */
    Panel alarming(String name, double from) {
        ObjectNode thresholds = JsonNodeFactory.instance.objectNode().put("mode", "absolute");
        thresholds
                .putArray("steps")
                .add(thresholds.objectNode().put("color", "text").putNull("value"))
                .addObject()
                .put("color", "red")
                .put("value", from);
        return override(name, Map.of("color", Map.of("mode", "thresholds"), "thresholds", thresholds));
    }

    private static Map<String, String> fixed(int index) {
        return Map.of("mode", "fixed", "fixedColor", COLOURS.get(index % COLOURS.size()));
    }
}
