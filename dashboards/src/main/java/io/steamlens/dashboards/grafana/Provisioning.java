package io.steamlens.dashboards.grafana;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.units.Figures;

/** What Grafana reads at its start: the data source, where the dashboards are, and the alert rules. */
final class Provisioning {
    static final String DATASOURCE = "steamlens";

    static final String DATASOURCES = """
            # Grafana fills these variables in from its own environment, so no secret is written here.
            apiVersion: 1
            datasources:
              - name: Steamlens
                uid: steamlens
                type: influxdb
                access: proxy
                url: $INFLUX_URL
                user: $INFLUX_USER
                jsonData:
                  dbName: $INFLUX_DATABASE
                  httpMode: POST
                secureJsonData:
                  password: $INFLUX_PASSWORD
            """;

    static final String PROVIDERS = """
            apiVersion: 1
            providers:
              - name: steamlens
                folder: Steamlens
                type: file
                options:
                  path: /var/lib/grafana/dashboards/steamlens
            """;

    private Provisioning() {}

    /** The first rule follows Steamlens's own verdict, so that the two never disagree. */
    static ObjectNode rules(Queries queries) {
        Plant plant = queries.plant();
        ObjectNode file = JsonNodeFactory.instance.objectNode().put("apiVersion", 1);
        ArrayNode rules = file.putArray("groups")
                .addObject()
                .put("orgId", 1)
                .put("name", Board.idOf(plant))
                .put("folder", "Steamlens")
                .put("interval", "60s")
                .putArray("rules");
        long window = Math.max(300, 3 * plant.step() / 1000);
        ObjectNode loss = rule(
                        rules, queries.latestAlerts("", " AND \"condition\" =~ /pressure-loss/"), window, "$B > 0")
                .put("uid", Board.idOf(plant) + "-loss")
                .put("title", "Abnormal pressure loss at " + Panel.inert(plant.name()))
                .put("noDataState", "OK")
                .put("execErrState", "Error");
        loss.putObject("annotations")
                .put(
                        "summary",
                        "{{ $labels.asset }}: {{ $labels.condition }}. The overview has the cause and what to check.");
        loss.putObject("labels").put("severity", "warning");
        ObjectNode silent = rule(
                        rules,
                        "SELECT spread(\"value\")" + queries.from("steamlens_step") + " AND $timeFilter",
                        window,
                        "$B < 1")
                .put("uid", Board.idOf(plant) + "-silent")
                .put("title", "Steamlens is silent at " + Panel.inert(plant.name()))
                .put("noDataState", "Alerting")
                .put("execErrState", "Alerting");
        silent.putObject("annotations")
                .put(
                        "summary",
                        "No step has reached InfluxDB for " + Figures.duration((double) window)
                                + ". Check Steamlens, its sources and InfluxDB.");
        silent.putObject("labels").put("severity", "critical");
        return file;
    }

    private static ObjectNode rule(ArrayNode rules, String query, long seconds, String test) {
        ObjectNode rule = rules.addObject().put("condition", "C").put("for", "60s");
        stage(rule, "A", DATASOURCE, seconds)
                .put("rawQuery", true)
                .put("query", query)
                .put("resultFormat", "time_series");
        stage(rule, "B", "__expr__", 0)
                .put("type", "reduce")
                .put("reducer", "last")
                .put("expression", "A");
        stage(rule, "C", "__expr__", 0).put("type", "math").put("expression", test);
        return rule;
    }

    private static ObjectNode stage(ObjectNode rule, String name, String source, long seconds) {
        ObjectNode stage =
                rule.withArray("/data").addObject().put("refId", name).put("datasourceUid", source);
        stage.putObject("relativeTimeRange").put("from", seconds).put("to", 0);
        return stage.putObject("model")
                .put("refId", name)
                .put("intervalMs", 1000)
                .put("maxDataPoints", 43_200);
    }
}
