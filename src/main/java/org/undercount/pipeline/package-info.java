/** The stages in order, from one config: their wiring, and what a rerun may skip. */
@NullMarked
package org.undercount.pipeline;

import org.jspecify.annotations.NullMarked;
