/** The live loop: samples from the sources, through the engine, into the store. */
@NullMarked
package io.steamlens.service.run;

import org.jspecify.annotations.NullMarked;
