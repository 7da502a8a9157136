/** The report of a smoothing. */
@NullMarked
package org.undercount.report.smooth;

import org.jspecify.annotations.NullMarked;
