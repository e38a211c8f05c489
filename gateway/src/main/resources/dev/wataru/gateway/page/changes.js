// The form that tries a correction, publishes it, and can undo it.
import {call} from './api.js';
import {badge, button, dialog, failure, field, fill, h, load, select} from './dom.js';
import {note, redraw} from './place.js';

const TITLES = {term: 'Add a term', sentence: 'Approve a translation', block: 'Block a rule'};
const PARTS = [['', 'Guess it'], ...['noun', 'mass-noun', 'name', 'verb', 'adjective', 'adverb'].map(part => [part, part])];

export function notify(...content) {
  const notice = document.getElementById('notice');
  fill(notice, h('div', content, h('span.spacer'), button('Dismiss', () => fill(notice))));
}

function refresh() {
  note({version: '', candidate: ''});
  redraw();
}

/** Publishes a change, and offers to undo it. */
export async function publish({pack, from, to}, change) {
  const done = await call('rules', {pack, from, to, ...change});
  const undo = button('Undo', async () => {
    try {
      await call('packs/activate', {pack: done.pack, version: done.previous, expected: done.version});
      notify(h('span', `Undone: ${done.pack} `, h('code', done.previous), ' is active again.'));
      refresh();
    } catch (error) {
      notify(failure(error));
    }
  });
  notify(h('span', `${done.summary}: ${done.pack} `, h('code', done.version), ' is active.'), done.version !== done.previous && undo);
  refresh();
  return undo;
}

function effect({before, after, warnings}) {
  const line = (label, answer) => h('div', h('dt', label), h('dd', answer.text, ' ', answer.status !== 'translated' && badge(answer.status),
    answer.reason && h('span.reason', answer.reason)));
  return [
    warnings.map(warning => h('p.warning', warning)),
    after.map((answer, index) => h('dl.effect', line('Now', before[index]), line('After', answer))),
    after.length > 0 && after.every((answer, index) => answer.text === before[index].text) && h('p.warning', 'The change leaves this text as it is.'),
    !after.length && h('p.muted', 'The change is valid. Give a sentence to see its effect.'),
  ];
}

/** Opens the form for one kind of correction. The context names the pack, and perhaps an answer to try it on. */
export function correct(context, start) {
  const {pack, from, to} = context;
  const {kind} = start;
  const input = (name, lang) => h('input', {name, lang, required: true, autocomplete: 'off', value: start[name], autofocus: name === 'target' && !!start.source});
  const sample = h('input', {lang: from, value: context.answer?.source, autocomplete: 'off'});
  const inputs = {
    term: [field('Source term, in dictionary form', input('source', from)), field('Translation', input('target', to)), field('Part of speech', select({name: 'pos'}, PARTS))],
    sentence: [field('Sentence', input('source', from)), field('Translation', input('target', to))],
    block: [field('Name of the rule', input('name'))],
  };
  const outcome = h('div.outcome', {'aria-live': 'polite'});
  const preview = h('button.primary', 'Preview');
  const confirm = button('Publish', async () => {
    confirm.disabled = true;
    try {
      const undo = await publish(context, change());
      box.close();
      undo.focus();
    } catch (error) {
      fill(outcome, failure(error));
    }
  });
  const form = h('form', inputs[kind], kind !== 'sentence' && field('Try it on', sample), outcome,
    h('p.actions', button('Cancel', () => box.close()), h('span.spacer'), preview, confirm));
  const change = () => ({add: [{kind, ...Object.fromEntries(new FormData(form))}]});
  let edits = 0;

  // Only what has been previewed can be published.
  function allow(allowed) {
    confirm.disabled = !allowed;
    confirm.classList.toggle('primary', allowed);
    preview.classList.toggle('primary', !allowed);
  }

  allow(false);
  form.addEventListener('input', () => {
    edits++;
    allow(false);
  });
  form.addEventListener('submit', event => {
    event.preventDefault();
    const asked = edits;
    const text = kind === 'sentence' ? form.elements.source.value : sample.value;
    load(outcome, call('rules/preview', {pack, from, to, text, ...change()}).then(result => {
      allow(asked === edits);
      return effect(result);
    }), 'Trying it…');
  });
  const box = dialog(TITLES[kind], form);
}
