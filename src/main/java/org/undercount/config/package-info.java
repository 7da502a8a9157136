/** A stage's settings, from a HOCON file or from flags. */
@NullMarked
package org.undercount.config;

import org.jspecify.annotations.NullMarked;
