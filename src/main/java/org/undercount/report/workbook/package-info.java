/** Writes tables as a workbook that is formatted for publication. */
@NullMarked
package org.undercount.report.workbook;

import org.jspecify.annotations.NullMarked;
