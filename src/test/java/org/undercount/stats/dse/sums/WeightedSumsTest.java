package org.undercount.stats.dse.sums;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undercount.stats.dse.design.ReplicateDesign;
import org.undercount.stats.dse.design.ReplicateKind;
import org.undercount.stats.dse.design.ReplicateWeights;
import org.undercount.stats.dse.survey.Cluster;
import org.undercount.stats.dse.survey.Person;
import org.undercount.stats.dse.survey.Persons;
import org.undercount.stats.dse.survey.Sample;
import org.undercount.stats.dse.survey.Survey;
import org.undercount.stats.dse.survey.Variable;

class WeightedSumsTest {
  private static final int CLUSTERS = 700;

  private record TotalWeight() implements PersonTerms {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public void add(Person person, TermSink sums, int sign) {
      sums.add(0, person.get(Variable.WEIGHT), sign);
    }
  }

  @Test
  void aSumIsThatOfTheReweightedPersonsInAnyOrderAndOnAnyThread() {
    Random random = new Random(1);
    double[] weights = random.doubles(CLUSTERS, 1, 100).toArray();
    Persons persons = new Persons(Sample.E);
    for (int c = 0; c < CLUSTERS; c++) {
      persons.add(new Person(Sample.E, c).set(Variable.WEIGHT, weights[c]));
    }
    WeightedSums sums =
        new WeightedSums(new Survey(persons, new Persons(Sample.P), CLUSTERS), new TotalWeight());
    List<Cluster> clusters =
        IntStream.range(0, CLUSTERS).mapToObj(c -> Cluster.of("c" + c, "h" + c % 300)).toList();
    for (ReplicateDesign design :
        List.of(ReplicateDesign.byCluster(clusters), ReplicateDesign.systematic(clusters, 9))) {
      IntStream.of(random.ints(500, 0, design.size()).toArray())
          .parallel()
          .forEach(
              r -> {
                ReplicateWeights replicate = design.weights(ReplicateKind.SAMPLING, r);
                double expected =
                    IntStream.range(0, CLUSTERS)
                        .mapToDouble(c -> replicate.of(c) * weights[c])
                        .sum();
                assertThat(sums.under(replicate)[0]).isCloseTo(expected, within(1e-9));
              });
    }
  }
}
