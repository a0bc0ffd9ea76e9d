/** Writes CSV, and replaces a file only once the new one is whole. */
@NullMarked
package io.steamlens.service.file;

import org.jspecify.annotations.NullMarked;
