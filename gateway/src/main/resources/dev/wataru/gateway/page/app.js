// Chooses the view and the theme.
import {correctionsView} from './corrections.js';
import {fill} from './dom.js';
import {place} from './place.js';
import {reviewView} from './review.js';
import {stagesView} from './stages.js';
import {translateView} from './translate.js';

const views = new Map([['/', translateView], ['/corrections', correctionsView], ['/review', reviewView], ['/stages', stagesView]]);

function draw() {
  const {path, state} = place();
  for (const tab of document.querySelectorAll('nav a')) {
    tab.ariaCurrent = tab.hash === `#${path}` ? 'page' : null;
    if (tab.ariaCurrent) document.title = `${tab.textContent} · Wataru`;
  }
  const main = document.getElementById('view');
  const focused = document.activeElement.id;
  fill(main, (views.get(path) ?? translateView)(state));
  if (focused) document.getElementById(focused)?.focus();
}

const theme = document.getElementById('theme');
theme.value = document.documentElement.dataset.theme = localStorage.theme ?? '';
theme.addEventListener('change', () => {
  localStorage.theme = document.documentElement.dataset.theme = theme.value;
});
addEventListener('hashchange', draw);
draw();
