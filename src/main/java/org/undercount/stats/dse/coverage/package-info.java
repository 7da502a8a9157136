/** The coverage tables: omissions, erroneous inclusions and the net undercount, by domain. */
@NullMarked
package org.undercount.stats.dse.coverage;

import org.jspecify.annotations.NullMarked;
