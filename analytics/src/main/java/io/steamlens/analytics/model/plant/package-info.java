/** A plant as its file describes it: tags, fluids and assets, checked and put in the order of evaluation. */
@NullMarked
package io.steamlens.analytics.model.plant;

import org.jspecify.annotations.NullMarked;
