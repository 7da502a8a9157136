/** The commands and their options: the only code that prints or exits. */
@NullMarked
package org.undercount.cli;

import org.jspecify.annotations.NullMarked;
