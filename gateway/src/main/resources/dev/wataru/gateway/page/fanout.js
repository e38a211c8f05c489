// A trace as a tree: engines, parses, hypotheses and realizations, with the winner and the dead ends.
import {badge, count, h} from './dom.js';

/** A larger tree opens only along the chosen branch. */
const OPEN_ROWS = 30;
const LEVELS = {parse: 'Parse', transfer: 'Hypothesis', realize: 'Realization'};

function rowsOf(trace) {
  const rows = new Map();
  const keyOf = (engine, path) => [engine, ...path].join('.');
  // A candidate may be missing from a trace that was cut to fit, so this gives its nearest ancestor.
  const above = (engine, path) => rows.get(keyOf(engine, path)) ?? above(engine, path.slice(0, -1));
  const add = (parent, row) => {
    Object.assign(row, {parent, children: []});
    parent?.children.push(row);
    rows.set(row.key, row);
  };
  const end = (parent, stage, reason) => add(parent, {key: `${parent.key}!${parent.children.length}`, stage, reason});
  for (const report of trace.reports) {
    const {engine, stage} = report;
    if (!rows.has(engine)) add(undefined, {key: engine, engine, reports: []});
    rows.get(engine).reports.push(report);
    // An engine may credit a candidate to a part of itself, as the phrase engine does to its memory.
    const chosen = trace.reports.some(each => each.engine === engine && each.candidates.some(candidate => candidate.engine === trace.answer.engine));
    for (const candidate of report.candidates) {
      const key = keyOf(engine, candidate.path);
      const won = chosen && candidate.path.every((rank, depth) => rank === trace.answer.path[depth]);
      add(above(engine, candidate.path.slice(0, -1)), {key: rows.has(key) ? `${key}+${rows.size}` : key, stage, candidate, won});
    }
    report.deadEnds.forEach(dead => end(above(engine, dead.path), stage, dead.reason));
    const stop = report.cut ?? (report.deadEnds.length ? undefined : report.reason);
    if (stop) end(rows.get(engine), stage, stop);
  }
  return [...rows.values()];
}

/** The ranked score, or else the score or weight that the candidate's own stage added. */
function score({candidate: {features}, parent}) {
  const own = Object.keys(features).filter(name => !(name in (parent.candidate?.features ?? {})));
  const name = 'score' in features ? 'score' : own.find(each => /\.(score|weight)$/.test(each)) ?? own.find(each => each.endsWith('.skips') && features[each]);
  return name && h('span.score', {title: name}, name.endsWith('.skips') ? count(features[name], 'skip') : features[name].toFixed(2));
}

function label(row) {
  const {candidate} = row;
  if (row.reports) {
    return [h('span.name', row.engine), h('span.score', count(row.reports.at(-1).count, 'result'))];
  } else if (!candidate) {
    return [h('span.name.dead', `✕ ${row.stage}: ${row.reason}`)];
  }
  const last = row.stage === 'realize' || !LEVELS[row.stage];
  return [
    h(last ? 'span.name.words' : 'span.name', (last && candidate.text) || `${LEVELS[row.stage]} ${candidate.path.at(-1) + 1}`),
    candidate.shortfall && badge('partial'),
    row.won && last && badge('winner'),
    !last && !row.children.length && h('span.score.unfollowed', {title: 'Equal to another, or a result was found first'}, 'not followed'),
    score(row),
  ];
}

/** The tree. It calls onChoose at once with the wanted row, or else the winner or the longest branch. */
export function fanOut(trace, wanted, onChoose) {
  const rows = rowsOf(trace);
  if (!rows.length) return h('p.muted', `No engine was tried: ${trace.answer.reason}.`);
  const setOpen = (row, open) => row.children.length && row.item.setAttribute('aria-expanded', open);
  const isOpen = row => row.item.getAttribute('aria-expanded') === 'true';
  const isShown = row => !row.parent || (isOpen(row.parent) && isShown(row.parent));
  const inOrder = row => [row, ...row.children.flatMap(inOrder)];
  const roots = rows.filter(row => !row.parent);
  let current;

  function choose(row, byUser) {
    current?.item.setAttribute('tabindex', -1);
    current?.item.removeAttribute('aria-selected');
    current = row;
    row.item.setAttribute('tabindex', 0);
    row.item.setAttribute('aria-selected', true);
    for (let above = row.parent; above; above = above.parent) setOpen(above, true);
    if (byUser) {
      row.item.focus({preventScroll: true});
      row.item.firstChild.scrollIntoView({block: 'nearest'});
    }
    onChoose(row, byUser);
  }

  function draw(row) {
    const toggle = () => setOpen(row, !isOpen(row));
    row.item = h('li', {role: 'treeitem', tabindex: -1},
      h(row.won ? 'div.row.won' : 'div.row', {onclick: () => choose(row, true)}, h('span.twist', {onclick: toggle, 'aria-hidden': 'true'}), label(row)),
      row.children.length > 0 && h('ul', {role: 'group'}, row.children.map(draw)));
    setOpen(row, rows.length <= OPEN_ROWS || !row.parent);
    return row.item;
  }

  function onkeydown(event) {
    const shown = roots.flatMap(inOrder).filter(isShown);
    const at = shown.indexOf(current);
    const moves = {
      ArrowDown: () => shown[at + 1],
      ArrowUp: () => shown[at - 1],
      Home: () => shown[0],
      End: () => shown.at(-1),
      ArrowRight: () => (isOpen(current) ? current.children[0] : void setOpen(current, true)),
      ArrowLeft: () => (isOpen(current) ? void setOpen(current, false) : current.parent),
      '*': () => rows.forEach(row => setOpen(row, true)),
    };
    if (!moves[event.key]) return;
    event.preventDefault();
    const next = moves[event.key]();
    if (next) choose(next, true);
  }

  const tree = h('ul.fanout', {role: 'tree', 'aria-label': 'Candidates', onkeydown}, roots.map(draw));
  const longest = rows.filter(row => row.candidate).sort((one, other) => other.candidate.path.length - one.candidate.path.length)[0];
  choose(rows.find(row => row.key === wanted) ?? rows.findLast(row => row.won) ?? longest ?? rows.at(-1), false);
  return tree;
}
