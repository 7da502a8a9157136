/** The loss analysis as a Spark job. */
@NullMarked
package org.undercount.job.loss;

import org.jspecify.annotations.NullMarked;
