package org.undercount.smooth.fit;

import org.undercount.linalg.Cholesky;
import org.undercount.linalg.Matrices;
import org.undercount.linalg.Matrix;
import org.undercount.linalg.StructuredMatrix;
import org.undercount.smooth.model.Components;

/** Fisher's information about γ. */
public final class Information {
  private Information() {}

  /** The inverse of ½tr(TK_aTK_b): J⁻¹ for T = Σ⁻¹, and G⁻¹ for T = Π. */
  public static Matrix inverse(Components components, StructuredMatrix t) {
    Cholesky traces = Cholesky.of(components.traces(t)).orElseThrow(Fitting::inseparable);
    return Matrices.scaled(traces.inverse(), 2);
  }
}
