/** The smooth stage: its settings, its tables in, and its files out. */
@NullMarked
package org.undercount.job.smooth;

import org.jspecify.annotations.NullMarked;
