package org.undercount.stats.dse.logistic;

import static org.undercount.stats.dse.survey.Variable.ADMIN;
import static org.undercount.stats.dse.survey.Variable.DUPLICATE;
import static org.undercount.stats.dse.survey.Variable.MOVER;
import static org.undercount.stats.dse.survey.Variable.PROFILE;
import static org.undercount.stats.dse.survey.Variable.RESIDENT;
import static org.undercount.stats.dse.survey.Variable.RETAINED;
import static org.undercount.stats.dse.survey.Variable.STATUS;
import static org.undercount.stats.dse.survey.Variable.STRATUM;
import static org.undercount.stats.dse.survey.Variable.WEIGHT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.undercount.stats.dse.CoverageEstimator;
import org.undercount.stats.dse.DseResult;
import org.undercount.stats.dse.DualSystem;
import org.undercount.stats.dse.LocalDse;
import org.undercount.stats.dse.design.ReplicateDesign;
import org.undercount.stats.dse.design.ReplicateWeights;
import org.undercount.stats.dse.strata.PostStratifiedEstimator;
import org.undercount.stats.dse.sums.UnresolvedCases;
import org.undercount.stats.dse.survey.Cell;
import org.undercount.stats.dse.survey.Cluster;
import org.undercount.stats.dse.survey.CorrelationBias;
import org.undercount.stats.dse.survey.EstimationFrame;
import org.undercount.stats.dse.survey.FrameVariables;
import org.undercount.stats.dse.survey.MoverProcedure;
import org.undercount.stats.dse.survey.Person;
import org.undercount.stats.dse.survey.Persons;
import org.undercount.stats.dse.survey.Profiles;
import org.undercount.stats.dse.survey.Sample;
import org.undercount.stats.dse.survey.Stratum;
import org.undercount.stats.dse.survey.Survey;
import org.undercount.stats.dse.survey.Variable;
import org.undercount.stats.smooth.formula.Terms;

/**
 * A made-up survey whose persons have a sex, a region and a number x. The census has a cell for
 * each sex and region, with x at 1.
 */
record ModelSurvey(List<Member> members, MoverProcedure movers, String unresolved) {
  /** A person and their raw variables. */
  record Member(Person person, String sex, String region, double x) {
    List<String> values() {
      return List.of(sex, region, String.valueOf(x));
    }

    Member with(Variable variable, double value) {
      return new Member(
          person.changedBy(new Person(person.sample(), 0)).set(variable, value), sex, region, x);
    }

    boolean isIn(Sample sample) {
      return person.sample() == sample;
    }
  }

  /** Five design strata, of which the first has 20 clusters and the others 4. */
  static final List<Cluster> CLUSTERS =
      IntStream.range(0, 36)
          .mapToObj(c -> Cluster.of("c" + (10 + c), "s" + Math.max(0, c / 4 - 4)))
          .toList();

  /** The number of cells, which is also that of each sample's strata. */
  static final int CELLS = 6;

  private static final List<String> VARIABLES = List.of("sex", "region", "x");
  private static final List<String> SEXES = List.of("F", "M");
  private static final List<String> REGIONS = List.of("a", "b", "c");

  /** Returns a survey with movers, duplicates, fractional statuses and, if asked, blank ones. */
  static ModelSurvey random(long seed, MoverProcedure movers, String unresolved) {
    Random random = new Random(seed);
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < 1500; i++) {
      Person person = new Person(Sample.values()[i % 2], random.nextInt(CLUSTERS.size()));
      double x = random.nextInt(300) / 100.0;
      double status = random.nextInt(10) == 0 ? random.nextDouble() : 1;
      person.set(WEIGHT, 50 + 400 * random.nextDouble());
      if (unresolved.isEmpty() || random.nextInt(12) > 0) {
        person.set(STATUS, random.nextDouble() < 0.1 + 0.06 * x ? 0 : status);
      }
      if (random.nextInt(8) == 0) {
        person.set(DUPLICATE, random.nextDouble()).set(RETAINED, random.nextDouble());
        person.set(ADMIN, random.nextBoolean() ? Double.NaN : random.nextInt(2));
      }
      if (person.sample() == Sample.P) {
        person.set(MOVER, Math.max(0, random.nextInt(8) - 5));
        person.set(RESIDENT, random.nextInt(6) == 0 ? random.nextDouble() : 1);
      }
      members.add(
          new Member(person, SEXES.get(random.nextInt(2)), REGIONS.get(random.nextInt(3)), x));
    }
    return new ModelSurvey(members, movers, unresolved);
  }

  /** Returns the same survey with each member changed. */
  ModelSurvey changed(UnaryOperator<Member> change) {
    return new ModelSurvey(members.stream().map(change).toList(), movers, unresolved);
  }

  /** Returns the survey in which the chosen members have this status. */
  ModelSurvey withStatus(Predicate<Member> chosen, double status) {
    return changed(member -> chosen.test(member) ? member.with(STATUS, status) : member);
  }

  /** Returns the survey whose weights are those of a replicate. */
  ModelSurvey reweighted(ReplicateWeights weights) {
    return changed(m -> m.with(WEIGHT, m.person.get(WEIGHT) * weights.of(m.person.cluster())));
  }

  /** Returns the estimator that has this formula for both rates. */
  CoverageEstimator logistic(String formula) {
    Survey survey = survey();
    return new LogisticEstimator(frame(), survey, formulas("model", formula), cases(survey));
  }

  /** Returns the estimator whose strata are the cells. */
  CoverageEstimator strata() {
    Survey survey = survey();
    return new PostStratifiedEstimator(frame(), survey, cases(survey));
  }

  /** Runs the stratified jackknife, and five bias replicates. */
  static DseResult result(CoverageEstimator estimator) {
    return LocalDse.of(
            new DualSystem(
                estimator,
                ReplicateDesign.byCluster(CLUSTERS),
                ReplicateDesign.systematic(CLUSTERS, 5)))
        .result();
  }

  private UnresolvedCases cases(Survey survey) {
    return unresolved.isEmpty()
        ? UnresolvedCases.NONE
        : new LogisticImputation(survey, movers, formulas("unresolved", unresolved));
  }

  private static Formulas formulas(String block, String formula) {
    Terms terms = Terms.parse(formula);
    return new Formulas(block, Map.of(Sample.E, terms, Sample.P, terms));
  }

  private EstimationFrame frame() {
    Profiles cells =
        Profiles.of(
            VARIABLES,
            IntStream.range(0, CELLS)
                .mapToObj(c -> List.of(SEXES.get(c / 3), REGIONS.get(c % 3), "1"))
                .toList());
    List<Stratum> strata =
        IntStream.range(0, CELLS).mapToObj(c -> Stratum.plain(cells.name(c))).toList();
    return new EstimationFrame(
        strata,
        strata,
        IntStream.range(0, CELLS)
            .mapToObj(c -> new Cell(cells.name(c), c, c, 900, c, 1.01))
            .toList(),
        List.of(),
        CorrelationBias.TARGET,
        null,
        movers,
        new FrameVariables(cells, cells, cells));
  }

  private Survey survey() {
    List<List<String>> distinct = members.stream().map(Member::values).distinct().toList();
    Map<List<String>, Integer> rows = new HashMap<>();
    distinct.forEach(values -> rows.put(values, rows.size()));
    List<Persons> samples = List.of(new Persons(Sample.E), new Persons(Sample.P));
    for (Member member : members) {
      int stratum = 3 * SEXES.indexOf(member.sex) + REGIONS.indexOf(member.region);
      Person person = member.with(PROFILE, rows.get(member.values())).person.set(STRATUM, stratum);
      samples.get(person.sample().ordinal()).add(person);
    }
    Profiles profiles = Profiles.of(VARIABLES, distinct);
    return new Survey(samples.get(0), samples.get(1), CLUSTERS.size(), profiles, profiles);
  }
}
