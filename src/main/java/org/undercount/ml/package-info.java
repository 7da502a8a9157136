/** The public API for Spark ML: smoothing as an estimator and a model. */
@NullMarked
package org.undercount.ml;

import org.jspecify.annotations.NullMarked;
