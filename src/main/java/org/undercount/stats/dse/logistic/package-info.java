/** The uses of logistic regression: coverage rates, and the statuses of unresolved cases. */
@NullMarked
package org.undercount.stats.dse.logistic;

import org.jspecify.annotations.NullMarked;
