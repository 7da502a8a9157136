package org.undercount.stage.smooth;

import org.jspecify.annotations.Nullable;
import org.undercount.io.shape.AreaShapes;
import org.undercount.stats.smooth.data.Neighbours;

/**
 * Where a smoothing's areas lie.
 *
 * @param neighbours those that were given, or else the areas whose boundaries touch; null if there
 *     are neither neighbours nor boundaries
 * @param shapes the boundaries, in the order in which the areas first appear in the data
 */
public record Geography(@Nullable Neighbours neighbours, @Nullable AreaShapes shapes) {}
