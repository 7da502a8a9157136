package org.undercount.support;

import org.undercount.core.Progress;

/** Progress that goes nowhere. */
public class Silence implements Progress {
  @Override
  public void start(String step) {}

  @Override
  public void advance(long done, long total) {}

  @Override
  public void finish(String step, double seconds) {}

  @Override
  public void note(String message) {}

  @Override
  public void warn(String message) {}
}
