package dev.wataru.transfer.learn;

import java.util.ArrayList;
import java.util.List;

/**
 * Templates filled from aligned predicates: Haugereid and Bond's rules (Goodman 2018, section 9.5).
 */
final class TemplateRules {
  static final double MIN_FORWARD_MULTIPLE = 0.01;

  private TemplateRules() {}

  static List<Proposal> of(
      List<PhrasePair> table, List<Example> examples, Templates templates, LearnSettings settings) {
    List<Proposal> rules = new ArrayList<>();
    for (PhrasePair pair : table) {
      int order = pair.source().size();
      if (pair.count() >= Lpa.MIN_COUNT
          && pair.forward() >= (order == 1 ? Lpa.MIN_FORWARD : MIN_FORWARD_MULTIPLE)
          && settings.configuration.takesTemplate(order)
          && pair.source().stream().allMatch(settings::isUntranslated)
          && (order > 1 || !settings.source.prefiltered().test(pair.source().get(0)))) {
        List<String> source =
            pair.source().stream().map(token -> token.substring(settings.prefix.length())).toList();
        int total = (int) Math.round(pair.count() / pair.forward());
        for (Templates.Filled rule : templates.fill(source, pair.target())) {
          rules.add(
              new Proposal(
                  source,
                  rule.target(),
                  rule.input(),
                  rule.definition(),
                  LearnSettings.Method.TEMPLATES,
                  (pair.count() - 0.5) / (total + 0.5),
                  pair.count(),
                  total,
                  pair.examples().stream().map(n -> examples.get(n).id()).toList()));
        }
      }
    }
    return rules;
  }
}
