/** Tables in and out, as people really save them, through Hadoop's file-system API. */
@NullMarked
package org.undercount.table;

import org.jspecify.annotations.NullMarked;
