/** Models that are fitted by estimating equations: the robust fit, and covariates with error. */
@NullMarked
package org.undercount.stats.smooth.equation;

import org.jspecify.annotations.NullMarked;
