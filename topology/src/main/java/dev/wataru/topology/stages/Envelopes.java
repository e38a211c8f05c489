package dev.wataru.topology.stages;

import dev.wataru.api.Candidate;
import dev.wataru.schemas.Attribute;
import dev.wataru.schemas.CandidateRecord;
import dev.wataru.schemas.ConstraintRecord;
import dev.wataru.schemas.EpRecord;
import dev.wataru.schemas.MrsRecord;
import dev.wataru.schemas.PayloadRecord;
import dev.wataru.schemas.StepRecord;
import dev.wataru.schemas.VariableRecord;
import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Span;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Converts between an engine's candidates and their records, keeping every order. */
public final class Envelopes {
  private Envelopes() {}

  static CandidateRecord write(Candidate candidate, boolean withSteps) {
    Mrs mrs = candidate.mrs();
    Candidate.Payload payload = candidate.payload();
    String shortfall = candidate.shortfall();
    return new CandidateRecord(
        candidate.engine(),
        candidate.path(),
        candidate.features(),
        mrs == null ? null : write(mrs),
        candidate.text(),
        payload == null ? null : new PayloadRecord(payload.type(), payload.data().duplicate()),
        shortfall == null ? null : Limits.brief(shortfall),
        withSteps ? map(candidate.steps(), Envelopes::write) : List.of());
  }

  static StepRecord write(Candidate.Step step) {
    return new StepRecord(
        step.kind(),
        step.name(),
        step.detail(),
        step.nodes(),
        map(step.facts(), fact -> new Attribute(fact.name(), fact.value())));
  }

  /** Leaves out the steps, so that asking for an explanation cannot change a result. */
  static Candidate read(CandidateRecord record) {
    MrsRecord mrs = record.getMrs();
    PayloadRecord payload = record.getPayload();
    return new Candidate(
        record.getEngine(),
        record.getPath(),
        record.getFeatures(),
        mrs == null ? null : read(mrs),
        record.getText(),
        payload == null
            ? null
            : new Candidate.Payload(payload.getType(), payload.getData().duplicate()),
        record.getShortfall(),
        List.of());
  }

  public static MrsRecord write(Mrs mrs) {
    Function<Constraint, ConstraintRecord> constraint =
        c -> new ConstraintRecord(c.left(), c.relation(), c.right());
    return new MrsRecord(
        mrs.top(),
        mrs.index(),
        map(mrs.rels(), Envelopes::write),
        map(mrs.hcons(), constraint),
        map(mrs.icons(), constraint),
        map(mrs.properties().entrySet(), e -> new VariableRecord(e.getKey(), write(e.getValue()))));
  }

  public static Mrs read(MrsRecord record) {
    Function<ConstraintRecord, Constraint> constraint =
        c -> new Constraint(c.getLeft(), c.getRelation(), c.getRight());
    Map<String, Map<String, String>> properties = new LinkedHashMap<>();
    record.getVariables().forEach(v -> properties.put(v.getName(), read(v.getProperties())));
    return new Mrs(
        record.getTop(),
        record.getIndex(),
        map(record.getRels(), Envelopes::read),
        map(record.getHcons(), constraint),
        map(record.getIcons(), constraint),
        properties);
  }

  private static EpRecord write(Ep ep) {
    Span span = ep.span();
    return new EpRecord(
        ep.predicate(),
        ep.label(),
        write(ep.args()),
        ep.carg(),
        span == null ? null : span.from(),
        span == null ? null : span.to());
  }

  private static Ep read(EpRecord record) {
    Integer from = record.getFrom();
    Integer to = record.getTo();
    return new Ep(
        record.getPredicate(),
        record.getLabel(),
        read(record.getArgs()),
        record.getCarg(),
        from == null || to == null ? null : new Span(from, to));
  }

  private static List<Attribute> write(Map<String, String> values) {
    return map(values.entrySet(), entry -> new Attribute(entry.getKey(), entry.getValue()));
  }

  private static Map<String, String> read(List<Attribute> attributes) {
    Map<String, String> values = new LinkedHashMap<>();
    attributes.forEach(attribute -> values.put(attribute.getName(), attribute.getValue()));
    return values;
  }

  private static <A, B> List<B> map(Collection<A> items, Function<A, B> convert) {
    return items.stream().map(convert).toList();
  }
}
