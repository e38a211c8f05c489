// All that is known of one branch of the fan-out.
import {h, table} from './dom.js';
import {meaningView} from './meaning.js';
import {stepsView} from './steps.js';

const card = (title, ...content) => h('section.card', h('h3', title), content);

const branch = node => h('li', h('span.entity', node.entity),
  node.daughters ? h('ul', node.daughters.map(branch)) : h('span.form', node.form));

const derivation = (title, candidate, lang) => candidate?.derivation &&
  card(title, h('div.scroll', {tabindex: 0, role: 'group', 'aria-label': title}, h('ul.derivation', {lang}, branch(candidate.derivation))));

export function candidateView(row, trace, context) {
  if (row.reports) {
    return card(`The ${row.engine} engine`, table(['Stage', '#Candidates', '#Work units', 'Note'], row.reports.map(report => [
      report.stage, report.count, report.work.toLocaleString('en'),
      report.cut ?? report.reason ?? (report.skipped ? 'stopped at the first result' : '')])));
  }
  const chain = [];
  for (let each = row; each; each = each.parent) if (each.candidate) chain.unshift(each);
  const [parse, hypothesis, realization] = ['parse', 'transfer', 'realize'].map(stage => chain.find(each => each.stage === stage)?.candidate);
  const last = chain.at(-1)?.candidate;
  const steps = chain.flatMap(each => each.candidate.steps).filter(step => step.kind !== 'derivation' || !(parse?.derivation || realization?.derivation));
  const meaning = parse?.mrs && meaningView({text: trace.text, parse, hypothesis, realization, steps});
  const features = Object.entries(last?.features ?? {});
  return [
    row.reason && h('p.failure', `This branch ended in ${row.stage}: ${row.reason}.`),
    last?.shortfall && h('p.warning', `Partial: ${last.shortfall}.`),
    meaning && card('Meaning', meaning.element),
    steps.length > 0 && card('Rules and steps', stepsView(steps, context, meaning)),
    derivation('Source derivation', parse, context.from),
    derivation('Target derivation', realization, context.to),
    features.length > 0 && card('Scores', h('dl.features', features.map(([name, value]) => h('div', h('dt', name), h('dd', Number(value.toFixed(3))))))),
    meaning && h('details.card', h('summary', 'MRS as text'), [parse, hypothesis].map(each => each?.mrs && h('pre', each.mrs))),
  ];
}
