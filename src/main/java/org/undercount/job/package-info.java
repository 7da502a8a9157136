/** What every stage runs in: Spark, its inputs, its output folder and its progress. */
@NullMarked
package org.undercount.job;

import org.jspecify.annotations.NullMarked;
