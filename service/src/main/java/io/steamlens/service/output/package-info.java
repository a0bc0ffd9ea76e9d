/** Carries what the store holds on to other systems, from a cursor, so that an outage delays data and loses none. */
@NullMarked
package io.steamlens.service.output;

import org.jspecify.annotations.NullMarked;
