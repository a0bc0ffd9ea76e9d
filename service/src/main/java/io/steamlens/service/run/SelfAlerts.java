package io.steamlens.service.run;

import io.steamlens.analytics.model.alert.Alert;
import io.steamlens.analytics.model.alert.AlertRules;
import io.steamlens.analytics.model.alert.ConditionType;
import io.steamlens.analytics.model.plant.ServiceConditions;
import io.steamlens.service.store.AlertLog;
import io.steamlens.service.store.StoredAlert;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Raises and clears the service's alerts about itself. The wall clock is passed in. */
final class SelfAlerts {
    private static final Logger LOG = LoggerFactory.getLogger(SelfAlerts.class);

    /** How long a symptom must be gone for its alert to clear, and after a start, in which it may not have shown yet. */
    private static final long TO_CLEAR = 5000;

    private static final long AFTER_A_START = 90_000;

    private static final class Spell {
        final long since;
        long clearsAt;

        @Nullable
        Alert alert;

        Spell(long since) {
            this.since = since;
        }
    }

    private final AlertLog log;
    private final Map<List<String>, Spell> spells = new LinkedHashMap<>();

    /** Carries on with those that the store has as active. */
    SelfAlerts(AlertLog log, long now) {
        this.log = log;
        log.active().stream()
                .map(StoredAlert::alert)
                .filter(alert -> ServiceConditions.includes(alert.condition()))
                .forEach(alert -> {
                    Spell spell = new Spell(alert.since());
                    spell.alert = alert;
                    spell.clearsAt = now + AFTER_A_START;
                    spells.put(alert.key(), spell);
                });
    }

    boolean stands(String asset, ConditionType type) {
        return spells.containsKey(List.of(asset, type.name()));
    }

    void update(List<Symptoms.Symptom> present, AlertRules rules, long now) {
        for (Symptoms.Symptom symptom : present) {
            if (!rules.enabledByName(symptom.type())) {
                continue;
            }
            ConditionType type = rules.applyOwn(symptom.type());
            Spell spell = spells.computeIfAbsent(List.of(symptom.asset(), type.name()), unused -> new Spell(now));
            spell.clearsAt = now + TO_CLEAR;
            if (spell.alert == null && now - spell.since >= type.delay().toMillis()) {
                String message = symptom.message().replaceAll("\\p{Cc}+", " ");
                spell.alert = new Alert(
                        symptom.asset(),
                        type.name(),
                        type.severity(),
                        spell.since,
                        now,
                        OptionalLong.empty(),
                        message,
                        "");
                LOG.warn("{} {} is raised: {}", symptom.asset(), type.name(), message);
                log.announce(spell.alert);
            }
        }
        for (Iterator<Spell> all = spells.values().iterator(); all.hasNext(); ) {
            Spell spell = all.next();
            if (now >= spell.clearsAt) {
                all.remove();
                if (spell.alert != null) {
                    LOG.info("{} {} has cleared.", spell.alert.asset(), spell.alert.condition());
                    log.announce(spell.alert.clearedAt(now));
                }
            }
        }
    }
}
