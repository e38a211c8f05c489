// The view of the sentences that the service doubts.
import {call} from './api.js';
import {correct} from './changes.js';
import {button, h, load, table, verdict} from './dom.js';
import {link} from './place.js';

function row(item) {
  const {pack, from, to, version, answer} = item;
  return [
    h('div.pair', h('span', {lang: from}, answer.source), answer.status !== 'untranslated' && h('span', {lang: to}, answer.text),
      answer.reason && h('span.reason', answer.reason)),
    verdict(answer),
    h('span.actions', h('a', {href: link('/', {text: answer.source, pack, from, to, version})}, 'Inspect'),
      button('Approve…', () => correct(item, {kind: 'sentence', source: answer.source, target: answer.status === 'untranslated' ? '' : answer.text}))),
  ];
}

export function reviewView() {
  const body = h('div.review');
  load(body, call('review').then(items => (items.length
    ? h('div.card', table(['Sentence', 'Status', '#'], items.map(row)))
    : h('p.empty', 'No sentence waits for review.'))));
  return [h('h1', 'Review'), h('p.muted', 'The latest sentences of low confidence. Approving a translation takes its sentence off the list.'), body];
}
