/** Writes samples, results and alerts to Kafka topics. */
@NullMarked
package io.steamlens.service.output.kafka;

import org.jspecify.annotations.NullMarked;
