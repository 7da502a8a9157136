/** Census counts by area and cell: exact tallies, and their products with factors. */
@NullMarked
package org.undercount.counts;

import org.jspecify.annotations.NullMarked;
