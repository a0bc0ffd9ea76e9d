/** Runs history through the engine, into files or into the store. */
@NullMarked
package io.steamlens.service.replay;

import org.jspecify.annotations.NullMarked;
