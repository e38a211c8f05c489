// The view of a pack's corrections.
import {call, directions, query} from './api.js';
import {correct, notify, publish} from './changes.js';
import {badge, button, failure, h, load, select, table} from './dom.js';
import {go, note} from './place.js';

const LISTED = 200;

async function list(context, q) {
  const {pack, from, to} = context;
  const {corrections, more} = await call(`rules?${query({pack, from, to, q, limit: LISTED})}`);
  if (!corrections.length) return h('p.empty', q ? 'No correction matches.' : 'This pack has no corrections yet.');
  const remove = each => publish(context, {remove: [each.source ?? each.name]}).catch(error => notify(failure(error)));
  return [
    h('div.card', table(['Kind', 'Source or name', 'Translation or rule', 'Origin', '#'], corrections.map(each => [
      badge(each.kind), h('span', {lang: from}, each.source ?? each.name), each.text ? h('code', each.text) : each.target,
      h('span.origin', each.origin), button('Remove', () => remove(each))]))),
    more && h('p.muted', `These are the first ${LISTED}; search for others.`),
  ];
}

async function content(state) {
  const all = await directions();
  const context = all.find(each => each.pack === state.pack && each.from === state.from && each.to === state.to) ?? all[0];
  if (!context) return h('p.empty', 'No pack is active.');
  const rows = h('div');
  const onchange = event => {
    const {pack, from, to} = all[event.target.value];
    go('/corrections', {pack, from, to});
  };
  let timer;
  const oninput = ({target}) => {
    note({q: target.value});
    clearTimeout(timer);
    timer = setTimeout(() => load(rows, list(context, target.value)), 200);
  };
  load(rows, list(context, state.q));
  return [
    h('div.actions.tools',
      select({'aria-label': 'Pack and languages', onchange}, all.map((each, index) => [index, `${each.from} → ${each.to} · ${each.pack}`]), all.indexOf(context)),
      h('input', {type: 'search', placeholder: 'Search', 'aria-label': 'Search', value: state.q, oninput}),
      h('span.spacer'),
      button('Block a rule', () => correct(context, {kind: 'block'})),
      button('Approve a translation', () => correct(context, {kind: 'sentence'})),
      button('Add a term', () => correct(context, {kind: 'term'}), '.primary')),
    rows,
  ];
}

export function correctionsView(state) {
  const body = h('div');
  load(body, content(state));
  return [h('h1', 'Corrections'), h('p.muted', 'Terms, approved sentences and rules that were added to the active version.'), body];
}
