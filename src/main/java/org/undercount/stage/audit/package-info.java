/**
 * Looks at each table that a stage has read for what would make its numbers wrong without making it
 * unreadable. A stage says what its columns are for ({@link org.undercount.stage.audit.Roles}), and
 * every check sees the same {@link org.undercount.stage.audit.Excerpt} of the table.
 */
@NullMarked
package org.undercount.stage.audit;

import org.jspecify.annotations.NullMarked;
