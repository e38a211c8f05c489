// The view that translates a text, lists its sentences and explains one of them.
import {call, directions, translate} from './api.js';
import {candidateView} from './candidate.js';
import {correct, notify} from './changes.js';
import {button, count, fill, h, load, select, verdict} from './dom.js';
import {fanOut} from './fanout.js';
import {go, link, note, place} from './place.js';

/** A text up to this long is explained at once. Of a longer one, each sentence is when it is chosen. */
const SHORT = 60;
const EXAMPLE = '猫が机の下で寝ています。';

export function translateView(state) {
  const text = h('textarea', {id: 'text', rows: 2, required: true, lang: state.from, 'aria-label': 'Text to translate', placeholder: 'Type or paste a text'}, state.text);
  const format = select({id: 'format', 'aria-label': 'Format'}, [['', 'Plain text'], ['markdown', 'Markdown'], ['html', 'HTML']], state.format);
  const direction = select({id: 'direction', 'aria-label': 'Pack and languages'}, [['', 'Default pack']]);
  const form = h('form.ask', text, h('div.actions', direction, format,
    h('button.primary', {id: 'go', title: 'Ctrl+Enter'}, 'Translate')));
  let chosen = () => state;
  const known = directions().catch(() => []);
  known.then(all => {
    if (!all.length) return;
    fill(direction, all.map(each => h('option', `${each.from} → ${each.to} · ${each.pack}`)));
    direction.selectedIndex = Math.max(0, all.findIndex(each => ['pack', 'from', 'to'].every(key => !state[key] || state[key] === each[key])));
    chosen = () => all[direction.selectedIndex];
  });
  form.addEventListener('submit', event => {
    event.preventDefault();
    const {pack, from, to} = chosen();
    go('/', {text: text.value, format: format.value, pack, from, to});
  });
  text.addEventListener('keydown', event => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  });
  const result = h('div.result');
  if (state.text) load(result, resultView(state, known), 'Translating…');
  else fill(result, h('p.empty', 'Translate a text to see how each sentence was parsed, rewritten and put into words. Try ', h('a', {href: link('/', {text: EXAMPLE}), lang: 'ja'}, EXAMPLE)));
  return [h('h1.unseen', 'Translate'), form, result];
}

async function resultView(state, known) {
  const {text, format} = state;
  const explain = text.length <= SHORT;
  const translation = await translate({text, format, pack: state.pack, from: state.from, to: state.to, version: state.version, explain});
  const {pack, from, to, version, sentences} = translation;
  const traces = explain ? await call(`traces/${translation.ticket}`) : [];
  const inspector = h('section.inspector', {'aria-label': 'Explanation'});
  const rows = sentences.map((answer, index) => h('button.sentence', {type: 'button', onclick: () => choose(index)},
    h('span.source', {lang: from}, answer.source),
    h('span.target', {lang: answer.status === 'untranslated' ? from : to}, answer.text),
    verdict(answer),
    answer.reason && h('span.reason', answer.status === 'untranslated' && answer.stage ? `Lost in ${answer.stage}: ${answer.reason}` : answer.reason)));

  async function traceOf(index) {
    const again = await translate({text: sentences[index].source, format, pack, from, to, version, explain: true, lines: !/[\r\n]/.test(sentences[index].source)});
    return (await call(`traces/${again.ticket}`))[0];
  }

  function choose(index, candidate) {
    rows.forEach((row, at) => row.setAttribute('aria-pressed', at === index));
    if (candidate === undefined) note({sentence: index || '', candidate: ''});
    const context = {pack, from, to, version, answer: sentences[index]};
    load(inspector, (async () => inspect(traces[index] ??= await traceOf(index), context, candidate))(), 'Explaining…');
  }

  if (rows.length) choose(rows[state.sentence] ? Number(state.sentence) : 0, state.candidate ?? '');
  const stale = state.version && (await known).some(each => each.pack === pack && each.version !== version);
  return [
    h('div.heading', h('h2', count(sentences.length, 'sentence')),
      h('span.muted', `${pack} `, h('code', version)),
      stale && h('a', {href: link('/', {...state, version: ''})}, 'Not the active version: use that'),
      h('span.spacer'),
      button('Copy translation', () => copy(translation.text)),
      button('Copy link', () => copy(new URL(link('/', {...place().state, version}), location).href))),
    translation.reason && h('p.muted', translation.reason),
    h('div.sentences', rows),
    inspector,
  ];
}

/** Browsers offer the clipboard only on loopback and over TLS. */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    notify('Copied.');
  } catch {
    notify(h('input', {readonly: true, value: text, 'aria-label': 'Text to copy'}));
  }
}

function inspect(trace, context, wanted) {
  const detail = h('div.detail');
  const tree = fanOut(trace, wanted, (row, byUser) => {
    if (byUser) note({candidate: row.key});
    fill(detail, candidateView(row, trace, context));
  });
  return [
    h('div.side',
      h('div.card', h('h3', 'Candidates'), tree),
      h('div.card', h('h3', 'Wrong?'), h('p.actions',
        button('Add a term', () => correct(context, {kind: 'term', source: String(getSelection()).trim()})),
        button('Approve a translation', () => correct(context, {kind: 'sentence', source: context.answer.source, target: context.answer.text}))))),
    detail,
  ];
}
