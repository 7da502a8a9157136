package org.undercount.simulate;

/** Whether a person's home is owned or rented. */
public enum Tenure {
  OWNER,
  RENTER
}
