/** The report of a whole run, and what every report must pass on. Each command's is below. */
@NullMarked
package org.undercount.report;

import org.jspecify.annotations.NullMarked;
