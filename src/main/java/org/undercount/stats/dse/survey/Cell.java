package org.undercount.stats.dse.survey;

import java.io.Serializable;

/**
 * People who share a factor.
 *
 * @param eStratum the index of its E-stratum among the frame's E-strata
 * @param pStratum the index of its P-stratum among the frame's P-strata
 * @param imputed the census count's whole-person imputations and late additions
 */
public record Cell(
    String name, int eStratum, int pStratum, double census, double imputed, double correlationBias)
    implements Serializable {

  /** The share of the census count that the survey could check: 1 in an empty cell. */
  public double dataDefined() {
    return imputed == 0 ? 1 : 1 - imputed / census;
  }
}
