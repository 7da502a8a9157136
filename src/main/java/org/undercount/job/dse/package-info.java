/** The dse stage: reads a survey's tables, shares out its replicates and writes what loss reads. */
@NullMarked
package org.undercount.job.dse;

import org.jspecify.annotations.NullMarked;
