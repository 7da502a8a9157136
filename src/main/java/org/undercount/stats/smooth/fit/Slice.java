package org.undercount.stats.smooth.fit;

/**
 * The two parts of a deviance at one γ, with their slopes in one direction.
 *
 * @param concave the determinants
 * @param convex y'Πy
 */
record Slice(double concave, double convex, double concaveSlope, double convexSlope) {
  double deviance() {
    return concave + convex;
  }

  Slice plus(Slice other) {
    return new Slice(
        concave + other.concave,
        convex + other.convex,
        concaveSlope + other.concaveSlope,
        convexSlope + other.convexSlope);
  }

  double slope() {
    return concaveSlope + convexSlope;
  }
}
