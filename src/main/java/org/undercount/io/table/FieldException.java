package org.undercount.io.table;

import org.undercount.core.InputException;

/** The refusal of one field, with what is needed to find others that have the same problem. */
final class FieldException extends InputException {
  private static final long serialVersionUID = 1;

  final int column;
  final String value;

  /** The column and the problem's first sentence, without the names and numbers in it. */
  final String kind;

  FieldException(String message, int column, String value, String problem) {
    super(message);
    this.column = column;
    this.value = value;
    kind =
        column + problem.replaceAll("'[^']*'|[0-9]", "").split("\\. ", 2)[0].replaceAll("\\.$", "");
  }
}
