/** What every layer shares: the error for bad input, names, keys, figures and random streams. */
@NullMarked
package org.undercount.core;

import org.jspecify.annotations.NullMarked;
