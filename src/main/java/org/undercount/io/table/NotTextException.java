package org.undercount.io.table;

import org.undercount.core.InputException;

/**
 * The refusal of a typed value whose bytes are no text. It says nothing against the table's other
 * columns, whereas such bytes in a text file cast doubt on the whole file's encoding.
 */
final class NotTextException extends InputException {
  private static final long serialVersionUID = 1;

  NotTextException(InputException located) {
    super(String.valueOf(located.getMessage()));
  }
}
