// The source and target DMRS. Pointing at a node lights up its words, its partners and the rules between.
import {call} from './api.js';
import {fill, h, load} from './dom.js';
import {facts, isMinor} from './steps.js';

/** The id of a drawing's first node; the rest follow in the order of the MRS. */
const FIRST_NODE = 10000;
const HINT = 'Point at a node, or move to one with Tab and the arrow keys, to see its words, its partner and the rule between them.';

/** The predicate and span of each predication of a SimpleMRS. */
function predications(mrs = '') {
  const found = mrs.matchAll(/\[ ("(?:[^"\\]|\\.)*"|\S+?)(?:<(-?\d+:-?\d+)>)? LBL: \S+([^]*?)(?=\] \[ \S+ LBL:|\] >)/g);
  return [...found].map(([, name, span, roles], position) => ({
    predicate: name.replace(/^"|"$/g, ''), span, position, quantifier: roles.includes('RSTR:'), variable: /ARG0: (\S+)/.exec(roles)?.[1],
  }));
}

/** A quantifier without a span is placed by its noun. */
const anchored = nodes => nodes.map(node => ({...node, anchor: node.span ?? nodes.find(other => other.span && other.variable === node.variable)?.span}));

/** Each way in which a target node stems from source nodes, with the step that made it if one did. */
function bonds(sources, targets, steps) {
  return targets.map(target => {
    const near = source => source.anchor === target.anchor;
    const makers = steps.filter(step => facts(step, 'output').includes(target.predicate));
    const fitting = makers.filter(step => step.nodes.some(position => sources[position] && near(sources[position])));
    const made = fitting.length ? fitting : makers.filter(step => makers.length === 1 || !step.nodes.length);
    const from = made.flatMap(step => step.nodes.map(position => sources[position])).filter(Boolean);
    return {target, steps: made, sources: from.length ? from : sources.filter(source => near(source) && source.quantifier === target.quantifier)};
  });
}

export function meaningView({text, parse, hypothesis, realization, steps}) {
  const sources = anchored(predications(parse.mrs));
  const targets = anchored(predications(hypothesis?.mrs));
  const all = bonds(sources, targets, steps);
  const between = h('p.between.muted', {'aria-live': 'polite'}, HINT);
  const sides = [sources, targets].map(nodes => ({nodes, box: h('div.graph.scroll')}));
  const watchers = [];
  const elementOf = (side, node) => side.box.querySelector(`.node[data-id="${FIRST_NODE + node.position}"]`);

  function light(nodes, rules) {
    for (const side of sides) {
      side.box.querySelectorAll('.lit').forEach(element => element.classList.remove('lit'));
      for (const element of side.nodes.filter(node => nodes.includes(node)).map(node => elementOf(side, node)).filter(Boolean)) {
        element.classList.add('lit');
        for (const word of side.box.querySelectorAll('.word')) {
          if (+word.dataset.from >= +element.dataset.from && +word.dataset.to <= +element.dataset.to) word.classList.add('lit');
        }
      }
    }
    between.classList.toggle('muted', !rules.length);
    const named = rules.every(isMinor) ? rules : rules.filter(step => !isMinor(step));
    fill(between, rules.length ? named.map(step => h('span.rule', h('b', step.name), ' ', h('code', step.detail)))
      : nodes.length ? 'No rule rewrote this node.' : HINT);
    watchers.forEach(watcher => watcher(rules));
  }

  function point(node) {
    const own = all.filter(bond => bond.target === node || bond.sources.includes(node));
    const touched = step => own.some(bond => bond.steps.includes(step)) || (sources.includes(node) && step.nodes.includes(node.position));
    light([node, ...own.flatMap(bond => [bond.target, ...bond.sources])], steps.filter(touched));
    reveal(sides.find(side => !side.nodes.includes(node)));
  }

  /** Scrolls a wide graph to what is lit in it. */
  function reveal({box}) {
    const lit = box.querySelector('.node.lit')?.getBoundingClientRect();
    const frame = box.getBoundingClientRect();
    if (lit && (lit.left < frame.left || lit.right > frame.right)) box.scrollBy(lit.x + lit.width / 2 - frame.x - frame.width / 2, 0);
  }

  function pointAtStep(step) {
    const made = all.filter(bond => bond.steps.includes(step)).map(bond => bond.target);
    light(step ? [...step.nodes.map(position => sources[position]), ...made] : [], step ? [step] : []);
    sides.forEach(reveal);
  }

  async function draw(side, name, request) {
    const svg = await call('drawings', request);
    svg.setAttribute('role', 'group');
    svg.setAttribute('aria-label', name);
    // A wide graph shrinks a little before it scrolls.
    svg.style.minWidth = `${0.72 * svg.getAttribute('width')}px`;
    const elements = [...svg.querySelectorAll('.node')];
    elements.forEach((element, index) => {
      const node = side.nodes[element.dataset.id - FIRST_NODE];
      element.setAttribute('tabindex', index ? -1 : 0);
      element.setAttribute('role', 'img');
      for (const type of ['pointerenter', 'focus']) element.addEventListener(type, () => node && point(node));
      for (const type of ['pointerleave', 'blur']) element.addEventListener(type, () => element.matches(':focus') || light([], []));
      element.addEventListener('keydown', event => {
        const next = elements[index + {ArrowLeft: -1, ArrowRight: 1}[event.key]];
        if (next) event.preventDefault();
        next?.focus();
      });
    });
    return svg;
  }

  load(sides[0].box, draw(sides[0], 'Source DMRS', {mrs: parse.mrs, text}));
  if (hypothesis?.mrs) {
    const aligned = realization?.alignment.length > 0;
    load(sides[1].box, draw(sides[1], 'Target DMRS', {mrs: hypothesis.mrs, text: aligned ? realization.text : text, alignment: realization?.alignment}));
  }
  return {element: [sides[0].box, between, hypothesis?.mrs && sides[1].box], pointAtStep, watch: watcher => watchers.push(watcher)};
}
