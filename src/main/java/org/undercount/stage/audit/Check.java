package org.undercount.stage.audit;

import java.util.Optional;
import org.undercount.core.WarningName;

/** One kind of fault that a table may have. A check finds it, and never changes the table. */
interface Check {
  /** Returns the name by which a user turns the check off. */
  WarningName name();

  /** Returns what is wrong with a table, with all the instances in one finding. */
  Optional<Finding> inspect(Excerpt table, Advice advice);
}
