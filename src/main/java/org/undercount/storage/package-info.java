/** Paths, file operations and locks, on the local disk or any store that Hadoop knows. */
@NullMarked
package org.undercount.storage;

import org.jspecify.annotations.NullMarked;
