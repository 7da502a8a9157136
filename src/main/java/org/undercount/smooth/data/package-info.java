/** Areas and their columns, as the model reads them. */
@NullMarked
package org.undercount.smooth.data;

import org.jspecify.annotations.NullMarked;
