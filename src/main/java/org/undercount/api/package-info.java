/** The public API for plain Java: smoothing in memory, with no Spark and no files written. */
@NullMarked
package org.undercount.api;

import org.jspecify.annotations.NullMarked;
