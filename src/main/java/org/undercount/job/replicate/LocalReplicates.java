package org.undercount.job.replicate;

import java.util.List;
import org.undercount.job.StageContext;
import org.undercount.linalg.Matrix;
import org.undercount.table.Rows;
import org.undercount.table.TableSource;

/**
 * A set of replicates that is read without Spark.
 *
 * @param departures replicates × subjects: each value less its estimate
 */
public record LocalReplicates(List<String> names, Matrix departures) {
  public static LocalReplicates read(
      StageContext context, TableSource source, Subjects subjects, double[] estimates) {
    ReplicateFile file = new ReplicateFile(context, source, subjects, false);
    ReplicateRows whole;
    try (Rows rows = source.rows(context.hadoop())) {
      whole = file.reader().read(rows);
    }
    Blocking blocking = file.blocking(List.of(whole.summary()));
    return new LocalReplicates(
        blocking.replicates(),
        Matrix.stacked(
            blocking.assemble(whole).stream()
                .map(block -> block.departures(estimates, file.factoring()).whole())
                .toList()));
  }
}
