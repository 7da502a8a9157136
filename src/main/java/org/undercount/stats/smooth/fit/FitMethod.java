package org.undercount.stats.smooth.fit;

/** How the model variances are estimated. */
public enum FitMethod {
  /** Restricted maximum likelihood. */
  REML,
  /** Maximum likelihood. */
  ML,
  /** Fay and Herriot's moment equation. */
  FAY_HERRIOT,
  /** Prasad and Rao's moment estimator. */
  PRASAD_RAO,
  /** Isaki, Tsay and Fuller's two-step analysis of variance. */
  ANOVA,
  /** Hierarchical Bayes, with flat priors. */
  BAYES,
  /** Kott's method for proportions from small samples, which has a model of its own. */
  NASS,
  /** The restricted likelihood times γ (Li and Lahiri). */
  AMRL,
  /** The full likelihood times γ (Li and Lahiri). */
  AMPL,
  /** The restricted likelihood, with Yoshimori and Lahiri's slighter adjustment. */
  AMRL_YL,
  /** The full likelihood, with Yoshimori and Lahiri's slighter adjustment. */
  AMPL_YL,
  /** Sinha and Rao's robust equations. */
  ROBUST,
  /** Ybarra and Lohr's moment equations, for covariates that are measured with error. */
  YBARRA_LOHR;

  /** Returns whether this is an adjusted likelihood, whose γ is never 0. */
  public boolean isAdjusted() {
    return this == AMRL || this == AMPL || this == AMRL_YL || this == AMPL_YL;
  }

  /** Returns whether the likelihood that goes with this method is the restricted one. */
  public boolean isRestricted() {
    return this != ML && this != AMPL && this != AMPL_YL;
  }
}
