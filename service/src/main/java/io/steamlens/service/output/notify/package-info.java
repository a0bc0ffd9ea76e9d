/** Tells people of alerts: by webhook, through Prometheus Alertmanager, or by e-mail. */
@NullMarked
package io.steamlens.service.output.notify;

import org.jspecify.annotations.NullMarked;
