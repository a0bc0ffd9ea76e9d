package io.steamlens.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.steamlens.analytics.config.Settings;
import io.steamlens.analytics.engine.Calibrating;
import io.steamlens.analytics.engine.Calibration;
import io.steamlens.analytics.engine.History;
import io.steamlens.analytics.model.calibration.Calibrator;
import io.steamlens.analytics.model.plant.AssetSpec;
import io.steamlens.analytics.model.plant.Plant;
import io.steamlens.analytics.study.Evidence;
import io.steamlens.analytics.units.Dimension;
import io.steamlens.analytics.units.DisplayUnits;
import io.steamlens.dashboards.text.TextTable;
import io.steamlens.ingest.BadInputException;
import io.steamlens.service.plantfile.CalibrationEdits;
import io.steamlens.service.run.LivePlant;
import io.steamlens.service.store.Scan;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** An asset's evidence, and calibrating it from the store's samples. It is worked out beside the engine, one request at a time. */
final class CalibrationJson {
    /** A longer period is taken at a longer step, so that the answer comes within seconds. */
    private static final long STEPS_TO_PLOT = 3000;

    private static final long STEPS_TO_FIT = 100_000;

    /** Samples from so long before a period are played too, so that each tag has a value as it starts. */
    private static final long LEAD = Duration.ofHours(1).toMillis();

    private final LivePlant live;

    CalibrationJson(LivePlant live) {
        this.live = live;
    }

    private AssetSpec asset(String name) {
        return live.plant().assets().stream()
                .filter(spec -> spec.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NotFoundResponse("There is no asset '" + name + "'."));
    }

    private History samples(Plant plant, long from, long to) {
        return Scan.ofTags(live.store().archive(), plant, from - LEAD, to);
    }

    private Evidence replay(String asset, Calibration calibration, long from, long to, long steps) {
        Plant plant = live.plant().around(asset, (to - from) / steps);
        return new Evidence(asset, plant, calibration, samples(plant, from, to), from, to);
    }

    synchronized ObjectNode evidence(Query query) {
        String asset = asset(query.all("asset", 1).get(0)).name();
        long to = query.to();
        CalibrationEdits edits = new CalibrationEdits(live.file());
        Calibration calibration = live.calibration();
        Optional<CalibrationEdits.Period> period = edits.periodOf(asset, calibration);
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("fitted_from", period.map(CalibrationEdits.Period::from).orElse(null))
                .put("fitted_to", period.map(CalibrationEdits.Period::to).orElse(null))
                .put("can_undo", edits.undoable(asset).isPresent());
        addPlots(
                json,
                period.map(fitted -> replay(asset, calibration, fitted.from(), fitted.to(), STEPS_TO_PLOT)),
                replay(asset, calibration, query.from(to), to, STEPS_TO_PLOT));
        ArrayNode changes = json.putArray("changes");
        edits.of(asset)
                .forEach(edit -> changes.addObject()
                        .put("time", edit.time())
                        .put("who", edit.who())
                        .put("action", edit.undoes() ? "undone" : "applied"));
        return json;
    }

    private void addPlots(ObjectNode json, Optional<Evidence> healthy, Evidence recent) {
        DisplayUnits units = live.plant().units();
        ArrayNode plots = json.putArray("plots");
        List<Evidence.Plot> sound = healthy.map(Evidence::plots).orElse(List.of());
        for (Evidence.Plot plot : recent.plots()) {
            ObjectNode one = plots.addObject()
                    .put("name", plot.name())
                    .put(
                            "across",
                            TextTable.heading(
                                    plot.across().name(), plot.across().dimension(), units))
                    .put("up", TextTable.heading(plot.up().name(), plot.up().dimension(), units));
            BiConsumer<String, List<Evidence.Point>> add = (key, points) -> {
                ArrayNode list = one.putArray(key);
                Dimension up = plot.up().dimension();
                points.forEach(point -> list.addArray()
                        .add(units.convert(point.load(), plot.across().dimension()))
                        .add(units.convert(point.measured(), up))
                        .add(units.convert(point.expected(), up))
                        .add(point.band() / units.unit(up).factor()));
            };
            add.accept(
                    "healthy",
                    sound.isEmpty() ? List.of() : sound.get(plots.size() - 1).points());
            add.accept("recent", plot.points());
        }
    }

    synchronized ObjectNode act(Context request) {
        JsonNode body = AlertsJson.body(request);
        AssetSpec asset = asset(body.path("asset").asText());
        String who = AlertsJson.who(request, body);
        CalibrationEdits edits = new CalibrationEdits(live.file());
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        switch (request.pathParam("action")) {
            case "preview" -> preview(asset, period(body), json);
            case "apply" -> {
                edits.apply(
                        asset, (Calibrator.Fitted) fit(asset, period(body)).outcome(), period(body), who, live::reload);
                json.put("ok", true);
            }
            case "undo" -> {
                edits.undo(asset.name(), who, live::reload);
                json.put("ok", true);
            }
            default -> throw new NotFoundResponse("A calibration can be given preview, apply or undo.");
        }
        return json;
    }

    private static CalibrationEdits.Period period(JsonNode body) {
        long from = body.path("from").asLong();
        long to = Math.min(System.currentTimeMillis(), body.path("to").asLong());
        if (from <= 0 || to <= from) {
            throw new BadRequestResponse(
                    "Give from and to in milliseconds since 1970, with from the earlier, and in the past.");
        }
        return new CalibrationEdits.Period(from, to);
    }

    /** Throws the reason if it cannot be fitted. */
    private Calibrating.AssetFit fit(AssetSpec asset, CalibrationEdits.Period period) {
        Plant plant = live.plant().around(asset.name(), (period.to() - period.from()) / STEPS_TO_FIT);
        Calibrating.AssetFit fit = Calibrating.one(
                        asset.name(),
                        plant,
                        live.calibration(),
                        samples(plant, period.from(), period.to()),
                        period.from(),
                        period.to())
                .orElseThrow(() -> new BadInputException(asset.name() + " has no model and measurement to fit."));
        if (fit.outcome() instanceof Calibrator.Refused refused) {
            throw new BadInputException(
                    asset.name() + " cannot be fitted: " + refused.reason().word(plant.units()));
        }
        return fit;
    }

    private void preview(AssetSpec asset, CalibrationEdits.Period period, ObjectNode json) {
        Calibrating.AssetFit fit = fit(asset, period);
        ArrayNode findings = json.putArray("findings");
        ((Calibrator.Fitted) fit.outcome())
                .findings()
                .forEach(finding -> findings.add(finding.word(live.plant().units())));
        Map<String, Settings> fits = new HashMap<>(live.calibration().fits());
        fits.putAll(Calibrating.asCalibration(List.of(fit)).fits());
        Calibration tried = new Calibration(fits);
        long now = System.currentTimeMillis();
        addPlots(
                json,
                Optional.of(replay(asset.name(), tried, period.from(), period.to(), STEPS_TO_PLOT)),
                replay(asset.name(), tried, period.to(), now + 1, STEPS_TO_PLOT));
        ArrayNode alerts = json.putArray("alerts");
        replay(asset.name(), tried, period.from(), now, STEPS_TO_FIT)
                .alerts()
                .forEach(alert -> alerts.addObject()
                        .put("condition", alert.condition())
                        .put("raised", alert.raised())
                        .put(
                                "cleared",
                                alert.active()
                                        ? null
                                        : Long.valueOf(alert.cleared().getAsLong()))
                        .put("message", alert.message()));
    }
}
