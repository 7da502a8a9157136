/** The report.html of each command. */
@NullMarked
package org.undercount.report;

import org.jspecify.annotations.NullMarked;
