/**
 * Effects that are correlated across space and time: their likelihood, predictions and errors, by
 * products with sparse and block-diagonal factors.
 */
@NullMarked
package org.undercount.stats.smooth.correlated;

import org.jspecify.annotations.NullMarked;
