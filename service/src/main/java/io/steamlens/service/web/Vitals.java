package io.steamlens.service.web;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * What a service says of itself at {@code /metrics}, {@code /health} and {@code /ready}.
 *
 * @param metrics in Prometheus's text format
 */
public record Vitals(Supplier<String> metrics, BooleanSupplier healthy, BooleanSupplier ready) {}
