/** The repeat stage: evaluates many surveys of one simulated world, and writes what it finds. */
@NullMarked
package org.undercount.job.repeat;

import org.jspecify.annotations.NullMarked;
