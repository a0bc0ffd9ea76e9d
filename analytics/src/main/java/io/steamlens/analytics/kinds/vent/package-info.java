/** Steam that leaves the site: through an open vent, a leak, a passing safety valve or a trap that has failed open. */
@NullMarked
package io.steamlens.analytics.kinds.vent;

import org.jspecify.annotations.NullMarked;
