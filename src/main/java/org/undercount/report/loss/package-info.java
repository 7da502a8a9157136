/** The report of a loss analysis. */
@NullMarked
package org.undercount.report.loss;

import org.jspecify.annotations.NullMarked;
