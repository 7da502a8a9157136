/** Reads replicates in their three layouts, on executors or without Spark. */
@NullMarked
package org.undercount.job.replicate;

import org.jspecify.annotations.NullMarked;
