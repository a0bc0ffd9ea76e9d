/** The process diagram: what feeds what, as the plant file implies, and where each part is drawn. */
@NullMarked
package io.steamlens.dashboards.process;

import org.jspecify.annotations.NullMarked;
