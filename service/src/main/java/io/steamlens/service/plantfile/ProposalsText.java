package io.steamlens.service.plantfile;

import io.steamlens.analytics.study.discovery.Proposal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes proposed assets as the {@code assets} of a plant file, each under its evidence. */
public final class ProposalsText {
    private ProposalsText() {}

    public static String of(List<Proposal> proposals, Function<Proposal, List<String>> comments) {
        StringBuilder text = new StringBuilder(proposals.isEmpty() ? "" : "assets:");
        for (Proposal proposal : proposals) {
            text.append('\n');
            comments.apply(proposal)
                    .forEach(comment -> text.append("  # ").append(comment).append('\n'));
            text.append("  ")
                    .append(CalibrationFile.scalar(proposal.name()))
                    .append(":\n    kind: ")
                    .append(proposal.kind())
                    .append('\n');
            proposal.keys().forEach((key, value) -> {
                text.append("    ").append(key).append(':');
                if (value instanceof Map<?, ?> group) {
                    group.forEach((name, item) ->
                            text.append("\n      ").append(name).append(": ").append(inline(item)));
                } else {
                    text.append(' ').append(inline(value));
                }
                text.append('\n');
            });
        }
        return text.toString();
    }

    private static String inline(Object value) {
        if (value instanceof Map<?, ?> group) {
            return group.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + inline(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return value instanceof List<?> items
                ? items.stream().map(ProposalsText::inline).collect(Collectors.joining(", ", "[", "]"))
                : CalibrationFile.scalar(value.toString());
    }
}
