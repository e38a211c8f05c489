package dev.wataru.lab.evaluate;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** An evaluation as HTML, section by section. The page has no script and loads nothing. */
final class ReportPage {
  private static final int LOSSES = 10;
  private static final int WORST = 20;

  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Wataru evaluation</title>
      <style>
      :root { color-scheme: light dark; }
      body { max-width: 960px; margin: 0 auto; padding: 16px; font: 15px/1.45 system-ui, sans-serif; }
      h2 { margin: 36px 0 6px; font-size: 18px; }
      table { width: 100%; border-collapse: collapse; }
      th, td { padding: 6px 10px 6px 0; text-align: left; vertical-align: top; }
      td { border-top: 1px solid #8884; }
      th, small { font-size: 13px; opacity: .7; }
      td div, p { overflow-wrap: anywhere; }
      .n { font-variant-numeric: tabular-nums; text-align: right; }
      .bar { width: 35%; padding-left: 12px; vertical-align: middle; }
      .bar i { display: block; height: 14px; border-radius: 0 3px 3px 0; background: #5478e0; }
      </style>
      <h1>Evaluation</h1>
      """;

  private final StringBuilder out = new StringBuilder(HEAD);

  /** The scores of some sentences, of which so many were translated whole. */
  record Line(String name, long sentences, long whole, double bleu, double chrf) {}

  record Judged(Item item, Outcome outcome, double chrf) {}

  ReportPage(Map<String, String> about, String signature) {
    write("<p>");
    about.forEach((name, value) -> write("%s <b>%s</b> &emsp;", name, value));
    write("<br><small>%s</small></p>", signature);
  }

  void scores(String title, String group, List<Line> lines) {
    write("<h2>%s</h2><table><tr><th>%s<th class=n>Count<th class=n>Whole", title, group);
    write("<th class=n>chrF<th class=n>BLEU<th>");
    for (Line line : lines) {
      write("<tr><td>%s<td class=n>%,d", line.name, line.sentences);
      write("<td class=n>%.0f%%", percent(line.whole, line.sentences));
      write("<td class=n>%.2f<td class=n>%.2f", line.chrf, line.bleu);
      bar(line.bleu);
    }
    write("</table>");
  }

  /** How many sentences came to each step, of which the first has all. */
  void funnel(Map<String, Long> steps) {
    long all = steps.values().iterator().next();
    write("<h2>Stage funnel</h2><table><tr><th>Sentences<th class=n>Count<th class=n>Of all<th>");
    steps.forEach(
        (name, count) -> {
          write("<tr><td>%s<td class=n>%,d<td class=n>%.1f%%", name, count, percent(count, all));
          bar(percent(count, all));
        });
    write("</table>");
  }

  void losses(List<Losses.Count> causes) {
    if (!causes.isEmpty()) {
      write("<h2>Why sentences were not translated whole</h2>");
      write("<table><tr><th>Stage and cause<th class=n>Count<th>");
      for (Losses.Count cause : causes.subList(0, Math.min(LOSSES, causes.size()))) {
        write("<tr><td>%s<td class=n>%,d", String.join(": ", cause.key()), cause.sentences());
        bar(percent(cause.sentences(), causes.get(0).sentences()));
      }
      write("</table>");
    }
  }

  /** Lost sentences all score about 0, and would hide the bad translations, so each has a list. */
  void worst(List<Judged> all) {
    for (boolean whole : List.of(true, false)) {
      List<Judged> worst =
          all.stream()
              .filter(each -> whole == (each.outcome.status() == Outcome.Status.TRANSLATED))
              .sorted(Comparator.comparingDouble(Judged::chrf))
              .limit(WORST)
              .toList();
      if (!worst.isEmpty()) {
        write("<h2>The worst sentences that were %stranslated whole</h2>", whole ? "" : "not ");
        write("<table><tr><th>Id<th>Source and reference<th>Translation<th class=n>chrF");
        worst.forEach(this::sentence);
        write("</table>");
      }
    }
  }

  private void sentence(Judged each) {
    Item item = each.item;
    Outcome outcome = each.outcome;
    write(
        "<tr><td>%s<td><div>%s</div><div>%s</div>",
        item.id(), item.source(), item.references().get(0));
    write(
        "<td><div>%s</div><div><small>%s %s</small></div><td class=n>%.1f",
        outcome.status() == Outcome.Status.UNTRANSLATED ? "(none)" : outcome.text(),
        outcome.engine() == null ? "" : "[" + outcome.engine() + "]",
        Objects.requireNonNullElse(outcome.reason(), ""),
        each.chrf);
  }

  private void bar(double percent) {
    write("<td class=bar><i style=\"width: %.1f%%\"></i>", percent);
  }

  private static double percent(long part, long whole) {
    return whole == 0 ? 0 : 100.0 * part / whole;
  }

  /** Writes a line of markup. Its values stand between tags, and every string is escaped. */
  private void write(String markup, Object... values) {
    Object[] safe = values.clone();
    for (int index = 0; index < safe.length; index++) {
      if (safe[index] instanceof String text) {
        safe[index] = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
      }
    }
    out.append(String.format(Locale.ROOT, markup, safe)).append('\n');
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
