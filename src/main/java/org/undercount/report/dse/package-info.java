/** The report of a dual-system estimate. */
@NullMarked
package org.undercount.report.dse;

import org.jspecify.annotations.NullMarked;
