package org.undercount.report.map;

/** Puts a map's figures into numbered classes, each of which has a colour in the style sheet. */
interface ColourScale {
  /** Returns a value's class: above 0 for the blues, below 0 for the reds, and 0 for no colour. */
  int classOf(double value);

  /** Returns the values of a class in words. */
  String label(int shade);

  /** Returns the name of a class in the style sheet. */
  static String style(int shade) {
    return (shade < 0 ? "down" : "up") + Math.abs(shade);
  }
}
