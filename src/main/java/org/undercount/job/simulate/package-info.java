/** The simulate stage: reads a geography, and writes a census, its truth and a survey. */
@NullMarked
package org.undercount.job.simulate;

import org.jspecify.annotations.NullMarked;
