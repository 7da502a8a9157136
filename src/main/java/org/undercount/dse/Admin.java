package org.undercount.dse;

/** What administrative records say of a person's duplicate. A later constant overrules. */
public enum Admin {
  DENIED,
  CONFIRMED
}
