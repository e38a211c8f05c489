// The rules that made a candidate, each with its origin, counts and examples.
import {call, query} from './api.js';
import {correct} from './changes.js';
import {badge, button, count, h, load} from './dom.js';
import {link} from './place.js';

const BLOCKABLE = ['rule', 'back-off'];
const SHOWN_APART = ['input', 'output', 'origin', 'method', 'probability', 'count', 'source-count', 'example'];

export const facts = (step, name) => step.facts.filter(fact => fact.name === name).map(fact => fact.value);

const fact = (step, name) => facts(step, name)[0];

const origin = step => fact(step, 'origin') ?? (fact(step, 'method') && `learned by ${fact(step, 'method')}`);

const change = step => (fact(step, 'input') || fact(step, 'output')
  ? `${facts(step, 'input').join(' ')} → ${facts(step, 'output').join(' ')}` : step.detail);

/** Whether a step leaves its predicates as they were, and changes only their properties or links. */
export const isMinor = step => step.kind === 'rule' && !!fact(step, 'input')
  && String(facts(step, 'input').sort()) === String(facts(step, 'output').sort());

function examples(pairs, {pack, from, to}) {
  return h('ul.examples', pairs.map(([source, text]) =>
    h('li', text === undefined ? source : [h('a', {href: link('/', {text: source, pack, from, to}), lang: from}, source), ' ', text])));
}

async function usage(step, context) {
  const used = await call(`rules/usage?${query({name: step.name})}`);
  return [
    h('p', `It made ${used.count} of the last ${count(used.sentences, 'sentence')} explained here.`),
    examples(used.examples.map(each => [each.source, each.text]), context),
  ];
}

function about(step, context) {
  const recent = h('div');
  if (step.name) load(recent, usage(step, context));
  return h('div.about',
    fact(step, 'probability') && h('p', `Probability ${Number(fact(step, 'probability')).toFixed(2)}.`,
      fact(step, 'count') > 0 && ` Seen in training ${fact(step, 'count')} of ${fact(step, 'source-count')} times.`),
    step.facts.filter(each => !SHOWN_APART.includes(each.name)).map(each => h('p', `${each.name}: ${each.value}`)),
    examples(facts(step, 'example').map(example => example.split('\t')), context),
    recent,
    BLOCKABLE.includes(step.kind) && h('p.actions', button('Block this rule', () => correct(context, {kind: 'block', name: step.name}))));
}

export function stepsView(steps, context, meaning) {
  const rows = steps.map(step => {
    const point = () => meaning?.pointAtStep(step);
    const leave = () => meaning?.pointAtStep();
    const row = h(isMinor(step) ? 'details.step.minor' : 'details.step', h('summary', {onpointerenter: point, onfocus: point, onpointerleave: leave, onblur: leave},
      h('span.name', step.kind !== 'rule' && badge(step.kind), h('b', step.name)),
      h('code', change(step)),
      h('span.origin', origin(step))));
    row.addEventListener('toggle', () => row.append(about(step, context)), {once: true});
    return row;
  });
  meaning?.watch(lit => rows.forEach((row, index) => row.classList.toggle('lit', lit.includes(steps[index]))));
  const minor = steps.filter(isMinor).length;
  return h('div.steps', rows, minor > 0 && h('label.more.muted', h('input', {type: 'checkbox'}),
    `Show ${count(minor, 'more rule')} that changed only properties or links`));
}
