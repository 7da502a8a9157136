package org.undercount.stats.dse.regression;

import java.util.List;
import java.util.stream.IntStream;
import org.undercount.core.InputException;
import org.undercount.stats.dse.survey.Profiles;
import org.undercount.stats.smooth.data.Column;
import org.undercount.stats.smooth.data.Frame;

/**
 * Presents the distinct rows of some raw variables as the table that a formula is expanded over.
 *
 * @param option the option that holds the formula, for messages
 */
record ProfileFrame(Profiles profiles, String option) implements Frame {
  @Override
  public List<String> ids() {
    return IntStream.range(0, size()).mapToObj(profiles::name).toList();
  }

  @Override
  public int size() {
    return profiles.size();
  }

  @Override
  public Column column(String name) {
    return new Values(this, name, profiles.find(name));
  }

  @Override
  public InputException error(String name, int row, String problem) {
    return column(name).error(row, "the variable " + problem);
  }

  private record Values(ProfileFrame frame, String name, int variable) implements Column {
    @Override
    public String text(int row) {
      return frame.profiles.text(row, variable);
    }

    @Override
    public boolean isMissing(int row) {
      return text(row).isEmpty();
    }

    @Override
    public boolean isNumber(int row) {
      return Double.isFinite(number(row));
    }

    @Override
    public double number(int row) {
      return frame.profiles.number(row, variable);
    }

    @Override
    public InputException error(int row, String problem) {
      return new InputException(
          "In `"
              + frame.option
              + "`, column '"
              + name
              + "', value '"
              + text(row)
              + "': "
              + problem);
    }
  }
}
