package org.undercount.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undercount.dse.Admin;
import org.undercount.dse.DualSystem;
import org.undercount.dse.Frame;
import org.undercount.dse.Groups;
import org.undercount.dse.Model;
import org.undercount.dse.Mover;
import org.undercount.dse.Person;
import org.undercount.dse.Persons;
import org.undercount.dse.Sample;
import org.undercount.dse.Variable;
import org.undercount.simulate.Cluster;
import org.undercount.simulate.Cluster.EPerson;
import org.undercount.simulate.Cluster.Link;
import org.undercount.simulate.Cluster.PPerson;
import org.undercount.simulate.Cluster.Status;
import org.undercount.simulate.ImputationModels;
import org.undercount.simulate.Survey;

/** A simulated survey as the dual-system estimator would read it from the survey's files. */
final class SurveyRecords {
  private final Survey survey;
  private final List<org.undercount.dse.Cluster> clusters = new ArrayList<>();
  private final Persons eSample = new Persons(Sample.E);
  private final Persons pSample = new Persons(Sample.P);
  private final List<Unresolved> unresolved = new ArrayList<>();
  private final List<Person> linked = new ArrayList<>();

  private record Unresolved(Person person, ImputationModels.Case kind) {}

  SurveyRecords(Survey survey) {
    this.survey = survey;
    for (int number = 0; number < survey.design().clusters(); number++) {
      add(survey.cluster(number));
    }
  }

  DualSystem system(Frame frame, int samplingGroups, int biasGroups) {
    return new DualSystem(
        frame,
        new org.undercount.dse.Survey(eSample, pSample, clusters.size()),
        Groups.systematic(clusters, samplingGroups),
        Groups.systematic(clusters, biasGroups));
  }

  List<Model> imputationModels(DualSystem system) {
    return IntStream.range(0, ImputationModels.COUNT)
        .mapToObj(number -> imputationModel(system, number))
        .toList();
  }

  List<Model> duplicationModels(DualSystem system) {
    List<Model> models = new ArrayList<>();
    for (Map.Entry<String, Double> retained : survey.duplicates().models().entrySet()) {
      Model model = system.model("duplication model '" + retained.getKey() + "'");
      linked.forEach(person -> change(model, person, Variable.RETAINED, retained.getValue()));
      models.add(model);
    }
    return models;
  }

  private Model imputationModel(DualSystem system, int number) {
    Model model = system.model("imputation model '" + ImputationModels.name(number) + "'");
    for (Unresolved one : unresolved) {
      double stated = one.person().get(Variable.STATUS);
      double status = survey.imputation().probability(number, one.kind(), stated);
      change(model, one.person(), Variable.STATUS, status);
    }
    return model;
  }

  private void add(Cluster cluster) {
    Map<String, Integer> records = new HashMap<>();
    for (EPerson record : cluster.eSample()) {
      Person person = person(Sample.E, cluster, record.stratum(), record.correct(), record.link());
      records.put(record.id(), eSample.add(person));
    }
    for (PPerson listed : cluster.pSample()) {
      int place =
          pSample.add(
              person(Sample.P, cluster, listed.stratum(), listed.match(), listed.link())
                  .set(Variable.MOVER, Mover.valueOf(listed.mover().name()))
                  .set(Variable.CENSUS_STRATUM, listed.censusStratum()));
      if (!listed.ePerson().isEmpty()) {
        pSample.link(place, eSample, Objects.requireNonNull(records.get(listed.ePerson())));
      }
    }
    clusters.add(org.undercount.dse.Cluster.of(cluster.id(), ""));
  }

  private Person person(
      Sample sample, Cluster cluster, int stratum, @Nullable Status status, @Nullable Link link) {
    Person person =
        new Person(sample, clusters.size())
            .set(Variable.WEIGHT, cluster.weight())
            .set(Variable.REVISION_WEIGHT, cluster.revisionWeight())
            .set(Variable.STRATUM, stratum);
    if (status != null) {
      person.set(Variable.STATUS, status.coded());
      person.set(
          Variable.STATUS_REVISED, status.isRevised(cluster) ? status.revised() : Double.NaN);
      if (status.unresolved() != null) {
        unresolved.add(new Unresolved(person, status.unresolved()));
      }
    }
    if (link != null) {
      person.set(Variable.DUPLICATE, link.chance());
      person.set(Variable.RETAINED, survey.duplicates().retained());
      if (link.admin() != Cluster.Admin.UNCHECKED) {
        person.set(Variable.ADMIN, Admin.valueOf(link.admin().name()));
      }
      linked.add(person);
    }
    return person;
  }

  private static void change(Model model, Person person, Variable variable, double value) {
    Person changes = new Person(person.sample(), person.cluster()).set(variable, value);
    model.replace(person, person.changedBy(changes));
  }
}
