/** The histories that can be averaged: exports, with or without a plant, and the store. */
@NullMarked
package io.steamlens.service.history;

import org.jspecify.annotations.NullMarked;
