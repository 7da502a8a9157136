/** The data sets of SPSS, Stata and SAS, whose values may have labels. */
@NullMarked
package org.undercount.io.table.format.labelled;

import org.jspecify.annotations.NullMarked;
