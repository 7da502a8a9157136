package org.undercount.core;

/** What a user is told while a stage runs. It may be called from any thread. */
public interface Progress {
  void start(String step);

  /** How far the current step has come, in any unit. */
  void advance(long done, long total);

  void finish(String step, double seconds);

  void note(String message);

  void warn(String message);
}
