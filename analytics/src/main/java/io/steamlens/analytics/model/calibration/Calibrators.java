package io.steamlens.analytics.model.calibration;

import io.steamlens.analytics.model.alert.Finding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Calibrates several comparisons of one asset. Each that can be fitted is, and the others are named with their reasons.
 *
 * @param parts by the name of the group that each one's keys go under; an empty name puts them at the top
 * @param group what all the named groups go under, or empty
 */
public record Calibrators(Map<String, Calibrator> parts, String group) implements Calibrator {
    @Override
    public void observe(long time) {
        parts.values().forEach(part -> part.observe(time));
    }

    @Override
    public Outcome fit(ToDoubleFunction<String> resolutions) {
        Map<String, String> values = new LinkedHashMap<>();
        Map<String, Entries> groups = new LinkedHashMap<>();
        List<Finding> findings = new ArrayList<>();
        List<Finding> reasons = new ArrayList<>();
        parts.forEach((name, part) -> {
            Outcome outcome = part.fit(resolutions);
            if (outcome instanceof Fitted fitted) {
                if (name.isEmpty()) {
                    values.putAll(fitted.entries().values());
                } else {
                    groups.put(name, fitted.entries());
                }
                fitted.findings().forEach(finding -> findings.add(named(name, finding)));
            } else {
                reasons.add(named(name, ((Refused) outcome).reason()));
            }
        });
        if (reasons.size() == parts.size()) {
            return new Refused(Finding.join(" ", reasons));
        }
        reasons.forEach(reason -> findings.add(Finding.of("Caution: a part is not calibrated. %s", reason)));
        return new Fitted(
                new Entries(values, group.isEmpty() ? groups : Map.of(group, new Entries(Map.of(), groups))), findings);
    }

    private Finding named(String name, Finding finding) {
        return name.isEmpty() || parts.size() == 1 ? finding : Finding.of("%s: %s", name, finding);
    }
}
