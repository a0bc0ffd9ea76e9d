/** Writes samples, results and alerts to InfluxDB 1, 2 or 3 through the version 1 API that they share. */
@NullMarked
package io.steamlens.service.output.influx;

import org.jspecify.annotations.NullMarked;
