/** What an asset kind declares, and what it is given to build an asset from. */
@NullMarked
package io.steamlens.analytics.model.asset;

import org.jspecify.annotations.NullMarked;
