// Calls the gateway, and asks for the token when the server wants one.
import {dialog, field, h} from './dom.js';

let asking;

function askForToken() {
  asking ??= new Promise((resolve, reject) => {
    const input = h('input', {type: 'password', required: true, pattern: '[!-~]+', autocomplete: 'current-password'});
    const box = dialog('This server needs its token', h('form', {method: 'dialog'},
      sessionStorage.token && h('p.failure', 'That was not the token.'),
      field('Token', input),
      h('p.actions', h('button.primary', {value: 'use'}, 'Continue'))));
    box.addEventListener('close', () => {
      asking = undefined;
      if (box.returnValue) resolve(sessionStorage.token = input.value);
      else reject(new Error('This server needs its token.'));
    });
  });
  return asking;
}

// Unlike fetch, this can give a drawing as a document without any parsing of strings in the page.
function send(path, body) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(body ? 'POST' : 'GET', path);
    if (body) request.setRequestHeader('Content-Type', 'application/json');
    if (sessionStorage.token) request.setRequestHeader('Authorization', `Bearer ${sessionStorage.token}`);
    request.onload = () => resolve(request);
    request.onerror = () => reject(new Error('The server does not answer.'));
    request.send(body && JSON.stringify(body));
  });
}

/** The JSON or SVG of a route. With a body it is a POST. */
export async function call(path, body) {
  const reply = await send(`api/${path}`, body);
  if (reply.status === 401) {
    await askForToken();
    return call(path, body);
  }
  const type = reply.getResponseHeader('Content-Type') ?? '';
  if (type.startsWith('image/svg')) return document.importNode(reply.responseXML.documentElement, true);
  const json = type.startsWith('application/json') ? JSON.parse(reply.responseText) : {};
  if (reply.status >= 400) throw new Error(json.error ?? `The server answered ${reply.status}.`);
  return json;
}

/** A document's translation, however long it takes. */
export async function translate(fields) {
  let answer = await call('documents', fields);
  while (!answer.status) answer = await call(`documents/${answer.ticket}?wait=30`);
  return answer;
}

/** Parameters as a query, without those that are empty. */
export const query = values => new URLSearchParams(Object.entries(values).filter(([, value]) => value != null && value !== ''));

/** The active versions' directions, the defaults first. */
export async function directions() {
  return (await call('packs')).filter(version => version.active)
    .flatMap(({pack, version, directions}) => directions.map(direction => ({pack, version, ...direction})))
    .sort((one, other) => other.default - one.default);
}
