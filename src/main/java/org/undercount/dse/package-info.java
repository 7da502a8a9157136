/** Dual-system estimation: from a coverage survey's persons to factors, biases and replicates. */
@NullMarked
package org.undercount.dse;

import org.jspecify.annotations.NullMarked;
