/** Weighted logistic regression, fitted to a survey and again to each of its replicates. */
@NullMarked
package org.undercount.stats.dse.regression;

import org.jspecify.annotations.NullMarked;
