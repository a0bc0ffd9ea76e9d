/** Values with their uncertainty. Each carries its error split by independent source, so that errors which two values share add or cancel as they should, however long the chain of assets between them. */
@NullMarked
package io.steamlens.analytics.uncertainty;

import org.jspecify.annotations.NullMarked;
