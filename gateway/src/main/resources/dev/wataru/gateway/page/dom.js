// Builds elements. A string only ever becomes a text node, so users' text cannot become markup.

/** An element, such as h('p.muted', {title: 'x'}, 'text'). Keys that begin with "on" are listeners. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(' ');
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? '' : value);
  }
  return fill(element, rest);
}

/** Replaces an element's children. Lists are flattened, and false and null are left out. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
  return element;
}

export const button = (label, onclick, classes = '') => h(`button${classes}`, {type: 'button', onclick}, label);

export const badge = (text, kind = text) => h('span.badge', {'data-kind': kind}, text);

export const failure = error => h('p.failure', {role: 'alert'}, error.message);

export const field = (label, input) => h('label.field', h('span', label), input);

export const select = (attributes, options, chosen) =>
  h('select', attributes, options.map(([value, label]) => h('option', {value, selected: value === chosen}, label)));

/** A table that scrolls sideways where it must. A heading that starts with # is that of numbers. */
export function table(headings, rows) {
  const kind = column => (headings[column].startsWith('#') ? '.number' : '');
  return h('div.scroll', h('table',
    h('thead', h('tr', headings.map((text, column) => h(`th${kind(column)}`, {scope: 'col'}, text.replace('#', ''))))),
    h('tbody', rows.map(cells => h('tr', cells.map((cell, column) => h(`td${kind(column)}`, cell)))))));
}

export const count = (number, noun, plural = `${noun}s`) => `${number.toLocaleString('en')} ${number === 1 ? noun : plural}`;

/** Fills an element with what a promise gives, or with its failure. Only the latest call counts. */
export async function load(element, promise, waiting = 'Loading…') {
  element.pending = promise;
  element.setAttribute('aria-busy', 'true');
  if (!element.firstChild) fill(element, h('p.muted', waiting));
  const content = await promise.catch(failure);
  if (element.pending === promise) {
    element.removeAttribute('aria-busy');
    fill(element, content);
  }
}

/** Opens a modal dialog, which is removed when it closes. */
export function dialog(title, ...content) {
  const element = h('dialog', {'aria-label': title, onclose: () => element.remove()}, h('h2', title), content);
  document.body.append(element);
  element.showModal();
  return element;
}

/** An answer's status, engine and confidence. */
export const verdict = answer => h('span.verdict',
  badge(answer.status),
  answer.engine && h('span.engine', answer.engine),
  answer.confidence != null && h('span.confidence', {title: 'Confidence'},
    h('meter', {value: answer.confidence, 'aria-label': 'Confidence'}), `${Math.round(100 * answer.confidence)}%`));
