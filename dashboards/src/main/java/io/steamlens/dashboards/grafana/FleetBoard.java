package io.steamlens.dashboards.grafana;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.model.plant.Plant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;

/** The overview of all of a fleet's plants. Its queries name them, since others may share the database. */
record FleetBoard(String fleet, List<Plant> plants) {
    /** The tag of each plant's overview, by which this board lists them. No plant's id has a space. */
    static String tagOf(String fleet) {
        return "fleet " + Board.idOf(fleet);
    }

    Board board() {
        Board board = new Board("fleet", Board.idOf(fleet), fleet + ": all plants", "6h", ZoneOffset.UTC);
        board.json.put("timezone", "browser").withArray("/tags").set(1, tagOf(fleet));
        ObjectNode link =
                board.json.withObject("/links/0").put("title", "Plants").put("asDropdown", true);
        link.putArray("tags").add(tagOf(fleet));
        String ages = "SELECT last(\"value\") AS \"age [s]\"" + from("steamlens_lag")
                + " AND time > now() - 2m GROUP BY \"plant\"";
        String active = "SELECT last(\"active\") AS \"active\", \"since\", \"severity\", \"message\""
                + from("alert_state") + " AND time > now() - " + (3600 + 2 * longestStep() / 1000)
                + "s GROUP BY \"plant\", \"asset\", \"condition\"";
        String count = "SELECT sum(\"active\") AS \"%s\" FROM (";
        String critical = count.formatted("critical") + active + ") WHERE \"severity\" = 'critical'";
        String all = count.formatted("alerts") + active + ")";
        board.add(
                Panel.stat(
                                "Plants that are not watched",
                                "Of " + plants.size()
                                        + ", those that have never sent a sample, or that no instance has run in the last two minutes. No data means that none is watched.",
                                "")
                        .series(
                                "SELECT " + plants.size() + " - count(\"age [s]\") AS \"plants\" FROM (" + ages + ")",
                                "$col")
                        .alarming("plants", 1),
                8,
                4);
        board.add(
                Panel.stat(
                                "Oldest data",
                                "The age of the last step, in the watched plant that is furthest behind.",
                                "s")
                        .series("SELECT max(\"age [s]\") AS \"age\" FROM (" + ages + ")", "$col")
                        .alarming("age", 120 + 2 * longestStep() / 1000.0),
                8,
                4);
        board.add(
                Panel.stat(
                                "Alerts in all",
                                "Those that are active now. No data means that there has been none for an hour.",
                                "")
                        .series(all, "$col")
                        .alarming("alerts", 1),
                8,
                4);
        board.add(
                Panel.table(
                                "Plants",
                                "Each plant that is watched or has an alert, with its active alerts and the age of its last step. One with no age is not watched. Open its own dashboards from the list above.",
                                "")
                        .withoutTime()
                        .joined()
                        .descendingBy("alerts")
                        .rows(all + " GROUP BY \"plant\"")
                        .rows(critical + " GROUP BY \"plant\"")
                        .rows(ages),
                8,
                18);
        board.add(
                Panel.table("Active alerts", "Those of all the plants, the newest first, whatever the time range.", "")
                        .withoutTime()
                        .descendingBy("since")
                        .withTimesIn("since")
                        .rows("SELECT \"since\", \"severity\", \"message\" FROM (" + active
                                + ") WHERE \"active\" = 1 GROUP BY \"plant\", \"asset\", \"condition\""),
                16,
                18);
        return board;
    }

    private long longestStep() {
        return plants.stream().mapToLong(Plant::step).max().orElse(0);
    }

    private String from(String measurement) {
        return plants.stream()
                .map(plant -> Queries.pattern(plant.name()))
                .collect(Collectors.joining("|", " FROM \"" + measurement + "\" WHERE \"plant\" =~ /^(", ")$/"));
    }
}
