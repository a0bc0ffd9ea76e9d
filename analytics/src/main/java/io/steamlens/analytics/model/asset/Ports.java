package io.steamlens.analytics.model.asset;

import java.util.List;

/**
 * Where a kind of equipment stands in the process, for its diagram. Each pattern matches the paths of keys within an asset.
 *
 * @param symbol what the page draws; empty for what is no equipment
 * @param place orders the assets that one flow passes through, the lowest first
 * @param inlets pressures that it draws from
 * @param outlets pressures that it feeds, beside its own results
 * @param through flows that pass through it, beside its own results
 * @param ending flows that end in it
 */
public record Ports(String symbol, int place, String inlets, String outlets, String through, String ending) {
    public static final Ports NONE = new Ports("", 0, "", "", "", "");

    /** A stream between two of an asset's own nodes, either of which is empty for the outside. The signals are its result, and any meter. */
    public record Connection(String name, String from, String to, List<String> signals) {}
}
