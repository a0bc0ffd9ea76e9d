/** Questions about a plant that are asked off line: an operating point, a what-if and a pipe size. */
@NullMarked
package io.steamlens.analytics.study;

import org.jspecify.annotations.NullMarked;
