package io.steamlens.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.steamlens.analytics.config.Values;
import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.service.store.AlertEvent;
import io.steamlens.service.store.AlertLog;
import io.steamlens.service.store.StoredAlert;
import java.io.IOException;
import java.time.Duration;

/** Alerts, and what an operator can do about them. */
record AlertsJson(AlertLog log) {
    private static final int LONGEST_COMMENT = 1000;
    private static final int LONGEST_NAME = 100;
    private static final long LONGEST_SHELVING = Duration.ofDays(366).toMillis();
    private static final ObjectMapper MAPPER = new ObjectMapper();

    ObjectNode of(StoredAlert stored) {
        Alert alert = stored.alert();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("id", stored.id())
                .put("asset", alert.asset())
                .put("condition", alert.condition())
                .put("severity", Values.word(alert.severity()))
                .put("state", Values.word(stored.state()))
                .put("since", alert.since())
                .put("raised", alert.raised())
                .put(
                        "cleared",
                        alert.active() ? null : Long.valueOf(alert.cleared().getAsLong()))
                .put("message", alert.message())
                .put("explained_by", alert.withdrawnFor())
                .put("afterwards", stored.afterwards())
                .put("shelved_until", stored.shelvedUntil() == 0 ? null : Long.valueOf(stored.shelvedUntil()));
        ArrayNode actions = json.putArray("actions");
        log.eventsOf(stored.id()).stream()
                .filter(event -> event.type() != AlertEvent.Type.RAISED && event.type() != AlertEvent.Type.CLEARED)
                .forEach(event -> actions.addObject()
                        .put("action", Values.word(event.type()))
                        .put("time", event.time())
                        .put("who", event.who())
                        .put("comment", event.comment()));
        return json;
    }

    ObjectNode history(Query query) {
        long to = query.to();
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        log.between(query.from(to), to, (int) query.number("limit", 1, 5000, 200)).stream()
                .map(this::of)
                .forEach(json.putArray("alerts")::add);
        return json;
    }

    ObjectNode act(Context request) {
        String id = request.pathParam("id");
        StoredAlert alert = log.find(id.matches("\\d{1,18}") ? Long.parseLong(id) : 0)
                .orElseThrow(() -> new NotFoundResponse("There is no such alert."));
        JsonNode body = body(request);
        long now = System.currentTimeMillis();
        AlertLog.Action action = new AlertLog.Action(now, who(request, body), text(body, "comment", LONGEST_COMMENT));
        switch (request.pathParam("action")) {
            case "acknowledge" -> log.acknowledge(alert, action);
            case "unshelve" -> log.unshelve(alert, action);
            case "shelve" -> {
                long until = body.path("until").asLong();
                if (until <= now || until > now + LONGEST_SHELVING) {
                    throw new BadRequestResponse(
                            "A shelving must end in the future, and within a year. Give until in milliseconds since 1970.");
                }
                log.shelve(alert, until, action);
            }
            default -> throw new NotFoundResponse("An alert can be given acknowledge, shelve or unshelve.");
        }
        return of(log.find(alert.id()).orElse(alert));
    }

    /** The user who has logged in or, where nobody does, the name that the body gives. */
    static String who(Context request, JsonNode body) {
        String who = Guard.user(request).orElseGet(() -> text(body, "who", LONGEST_NAME));
        return who.isEmpty() ? "local user" : who;
    }

    static JsonNode body(Context request) {
        try {
            return MAPPER.readTree(request.bodyAsBytes());
        } catch (IOException e) {
            throw new BadRequestResponse("The body is not JSON. Send {} if there is nothing to say.");
        }
    }

    private static String text(JsonNode body, String key, int longest) {
        String text = body.path(key).asText("").strip();
        if (text.length() > longest) {
            throw new BadRequestResponse(key + " is too long. Keep it within " + longest + " characters.");
        }
        return text;
    }
}
