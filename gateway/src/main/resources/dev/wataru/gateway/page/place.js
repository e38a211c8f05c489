// The view and its state live in the address's fragment, so that a link shares them and no server logs them.
import {query} from './api.js';

export function place() {
  const [path, search] = location.hash.slice(1).split('?');
  return {path: path || '/', state: Object.fromEntries(new URLSearchParams(search))};
}

export const link = (path, state = {}) => `#${path}?${query(state)}`.replace(/\?$/, '');

/** Draws the view again, as after a change to the pack. */
export const redraw = () => dispatchEvent(new Event('hashchange'));

export function go(path, state) {
  if (link(path, state) === location.hash) redraw();
  else location.hash = link(path, state);
}

/** Notes a change that the view has already made. */
export function note(change) {
  const {path, state} = place();
  history.replaceState(null, '', link(path, {...state, ...change}));
}
