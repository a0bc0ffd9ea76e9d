/** The ways in which a record holds samples. Any transport can hand its bytes to a decoder. */
@NullMarked
package io.steamlens.ingest.format;

import org.jspecify.annotations.NullMarked;
