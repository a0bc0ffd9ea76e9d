package io.steamlens.service.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.asset.Diagram;
import io.steamlens.analytics.model.asset.WiredAsset;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.service.run.LivePlant;
import io.steamlens.service.run.Monitor;
import io.steamlens.service.run.Snapshot;
import io.steamlens.service.store.AlertLog;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plant and the service as they are now. Times are milliseconds since the epoch. */
final class StateJson {
    private static final long PATIENCE_SECONDS = 5;

    private final LivePlant live;
    private final Monitor monitor;
    private final Map<String, Displayed> signals;

    StateJson(LivePlant live, Monitor monitor, Map<String, Displayed> signals) {
        this.live = live;
        this.monitor = monitor;
        this.signals = signals;
    }

    ObjectNode state() {
        Snapshot snapshot = monitor.snapshot();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("time", snapshot.time() == Long.MIN_VALUE ? null : Long.valueOf(snapshot.time()))
                .put("now", System.currentTimeMillis())
                .put("loaded", live.loaded());
        ObjectNode values = json.putObject("values");
        snapshot.values().forEach((name, value) -> {
            Displayed shown = requireNonNull(signals.get(name));
            if (value.reason().isEmpty()) {
                values.putObject(name)
                        .put("value", shown.fromBase().applyAsDouble(value.value()))
                        .put("uncertainty", value.uncertainty() / shown.factor());
            } else {
                values.putObject(name).put("reason", value.reason());
            }
        });
        AlertLog log = live.store().alerts();
        Stream.concat(log.active().stream(), log.returned().stream())
                .map(new AlertsJson(log)::of)
                .forEach(json.putArray("alerts")::add);
        ArrayNode suppressed = json.putArray("suppressed");
        snapshot.suppressed()
                .forEach(one -> suppressed
                        .addObject()
                        .put("asset", one.asset())
                        .put("condition", one.condition())
                        .put("explained_by", one.cause()));
        ObjectNode assets = json.putObject("assets");
        snapshot.assets().forEach((name, watched) -> {
            ArrayNode reasons = assets.putObject(name)
                    .put("judged", Double.isNaN(watched.share()) ? null : Double.valueOf(watched.share()))
                    .put("unjudged_now", watched.reason())
                    .put("cost", Values.word(watched.cost()))
                    .put("service", Values.word(watched.service()))
                    .putArray("unjudged");
            watched.reasons()
                    .forEach(reason ->
                            reasons.addObject().put("reason", reason.text()).put("share", reason.share()));
        });
        ArrayNode losses = json.putArray("losses");
        snapshot.losses()
                .forEach(loss -> losses.addObject()
                        .put("asset", loss.asset())
                        .put("what", loss.type().what())
                        .put("remedy", loss.type().remedy())
                        .put("firm", loss.firm())
                        .put("uncertainty", loss.uncertainty())
                        .put("possible", loss.possible())
                        .put("hours", loss.hours()));
        live.problems().forEach(json.putArray("problems")::add);
        return json;
    }

    /** An asset's tables and diagrams. They are made only when asked for, on the engine's own thread. */
    ObjectNode details(String name) {
        var unused = asset(name);
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode tables = json.putArray("tables");
        ArrayNode diagrams = json.putArray("diagrams");
        if (!monitor.hasStepped()) {
            return json;
        }
        DisplayUnits units = live.plant().units();
        return Optional.ofNullable(CompletableFuture.<@Nullable ObjectNode>supplyAsync(
                                () -> {
                                    WiredAsset asset = asset(name);
                                    asset.asset()
                                            .explain()
                                            .forEach(table -> tables.addPOJO(TextTable.of(table, units)));
                                    asset.asset()
                                            .diagrams()
                                            .forEach(diagram -> add(diagrams.addObject(), diagram, units));
                                    return json;
                                },
                                monitor::between)
                        .completeOnTimeout(null, PATIENCE_SECONDS, TimeUnit.SECONDS)
                        .join())
                .orElseThrow(() -> new ServiceUnavailableResponse("The engine is busy or paused."));
    }

    private WiredAsset asset(String name) {
        return monitor.engine().assets().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NotFoundResponse("There is no asset '" + name + "'."));
    }

    private static void add(ObjectNode json, Diagram diagram, DisplayUnits units) {
        json.put("title", diagram.title())
                .put(
                        "across",
                        TextTable.heading(
                                diagram.across().name(), diagram.across().dimension(), units))
                .put("up", TextTable.heading(diagram.up().name(), diagram.up().dimension(), units));
        ArrayNode traces = json.putArray("traces");
        for (Diagram.Trace trace : diagram.traces()) {
            ArrayNode points = traces.addObject()
                    .put("label", trace.label())
                    .put("measured", trace.measured())
                    .putArray("points");
            trace.points()
                    .forEach(point -> points.addObject()
                            .put("x", units.convert(point.x(), diagram.across().dimension()))
                            .put("y", units.convert(point.y(), diagram.up().dimension()))
                            .put("label", point.label()));
        }
    }

    ObjectNode service() {
        Monitor.Counts counts = monitor.counts();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("samples", counts.samples())
                .put("late", counts.late())
                .put("steps", counts.steps())
                .put("store_bytes", live.store().bytes());
        ArrayNode sources = json.putArray("sources");
        live.sources()
                .forEach((name, status) -> sources.addObject()
                        .put("name", name)
                        .put("connected", status.connected())
                        .put("detail", status.detail())
                        .put("rejected", status.rejected())
                        .putPOJO("tag_problems", status.tagProblems()));
        ArrayNode outputs = json.putArray("outputs");
        live.outputs()
                .forEach(output -> outputs.addObject()
                        .put("name", output.name())
                        .put("detail", output.problem())
                        .put("backlog", output.backlog())
                        .put("refused", output.refused()));
        return json.putPOJO("rejects", live.store().rejects());
    }
}
