/** The register of asset kinds. Each kind is a package below this one. */
@NullMarked
package io.steamlens.analytics.kinds;

import org.jspecify.annotations.NullMarked;
