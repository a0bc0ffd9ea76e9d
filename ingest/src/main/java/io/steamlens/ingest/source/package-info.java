/** What every live source has in common: how it is described, polled and resumed. */
@NullMarked
package io.steamlens.ingest.source;

import org.jspecify.annotations.NullMarked;
