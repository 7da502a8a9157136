/** Tallies the census by area and cell on the executors. */
@NullMarked
package org.undercount.stage.dse.census;

import org.jspecify.annotations.NullMarked;
