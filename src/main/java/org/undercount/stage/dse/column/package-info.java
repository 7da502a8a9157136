/** Reads the columns that the persons and the census share: raw variables, bands and flags. */
@NullMarked
package org.undercount.stage.dse.column;

import org.jspecify.annotations.NullMarked;
