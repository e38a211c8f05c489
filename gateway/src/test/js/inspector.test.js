import assert from 'node:assert/strict';
import {once} from 'node:events';
import {createServer} from 'node:http';
import {after, before, test} from 'node:test';
import {launch, widenTraces} from './browser.js';

const {GATEWAY, LOCKED_GATEWAY, TOKEN} = process.env;
const CAT = '猫が机の下で寝ています。';
let browser, context;

before(async () => {
  browser = await launch();
  context = await browser.newContext({permissions: ['clipboard-read', 'clipboard-write']});
  context.setDefaultTimeout(60000);
});
after(() => browser.close());

/** A test in a new page, which fails on a script's error, a breach of the policy or a request to another server. */
const view = (name, body) => test(name, async () => {
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', error => faults.push(error.message));
  page.on('console', message => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
  page.on('request', request => request.url().startsWith('http://127.0.0.1:') || faults.push(request.url()));
  await body(page);
  assert.deepEqual(faults, []);
  await page.close();
});

const show = (page, text) => page.goto(`${GATEWAY}#/?${new URLSearchParams({text})}`);
const says = (page, text) => page.locator('.sentence .target', {hasText: text}).waitFor();
const press = (page, name) => page.getByRole('button', {name, exact: true}).click();
const lit = (page, selector) => page.locator(selector).allTextContents();

async function publish(page, effect) {
  assert.ok(await page.getByRole('button', {name: 'Publish'}).isDisabled());
  await press(page, 'Preview');
  await page.locator('.effect', {hasText: effect}).waitFor();
  await press(page, 'Publish');
  await page.getByRole('button', {name: 'Undo'}).waitFor();
}

async function undo(page) {
  await press(page, 'Undo');
  await page.getByText('Undone').waitFor();
}

view('translates, inspects, adds a term, and undoes it', async page => {
  await page.goto(GATEWAY);
  await page.getByLabel('Text to translate').fill(CAT);
  await page.keyboard.press('Control+Enter');
  await says(page, 'The cat is sleeping under the desk.');
  assert.match(await page.locator('[aria-selected=true] > .row').textContent(), /under the desk\.winner/);
  assert.ok((await lit(page, '.derivation .entity')).includes('neko_n'));

  await page.locator('.node', {hasText: '_under_p'}).waitFor();
  await page.locator('.node', {hasText: '_neko_n'}).hover();
  assert.deepEqual(await lit(page, '.node.lit text'), ['_neko_n', '_cat_n']);
  assert.deepEqual(await lit(page, '.word.lit'), ['猫', 'cat']);
  assert.deepEqual(await lit(page, '.step.lit b'), ['neko_n']);
  await page.locator('.node', {hasText: '_under_p'}).hover();
  assert.ok((await lit(page, '.node.lit text')).includes('_shita_n'));
  assert.deepEqual(await lit(page, '.between b'), ['shita_of']);

  await page.locator('.node', {hasText: '_the_q'}).last().hover();
  assert.ok((await lit(page, '.word.lit')).includes('the'));

  await press(page, 'Add a term');
  await page.getByLabel('Source term').fill('猫');
  await page.getByLabel('Translation', {exact: true}).fill('feline');
  await publish(page, /The cat is.*The feline is/);
  await says(page, 'The feline is sleeping');
  await undo(page);
  await says(page, 'The cat is sleeping');
});

view('shows where a rule is from, blocks it, and shows where the branch then ends', async page => {
  await show(page, '犬が走る。');
  await page.locator('.step summary', {hasText: /inu_n.*lexicon\.mtr:\d+/}).click();
  await page.locator('.examples', {hasText: 'The dog runs.'}).waitFor();
  await press(page, 'Block this rule');
  await publish(page, /After(?!The dog runs\.\s*$)/);
  await page.locator('.fanout .dead', {hasText: 'no rule translates _inu_n'}).first().waitFor();
  await page.getByRole('link', {name: 'Corrections'}).click();
  await press(page, 'Remove');
  await page.getByText('no corrections yet').waitFor();
});

view('a link has the sentence, the candidate and the version, and the keyboard reaches them', async page => {
  await show(page, `${'犬が走る。'.repeat(12)}${CAT}`);
  await page.locator('.sentence').last().press('Enter');
  await page.locator('[aria-selected=true]', {hasText: 'under the desk'}).press('ArrowLeft');
  await page.keyboard.press('ArrowUp');
  await page.locator('.node[tabindex="0"]').focus();
  await page.keyboard.press('ArrowRight');
  assert.deepEqual(await lit(page, '.word.lit'), ['猫']);
  await press(page, 'Copy link');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.match(link, /sentence=12&candidate=mrs\.0&version=\w{16}/);
  await page.goto('about:blank');
  await page.goto(link);
  await page.locator('[aria-selected=true] > .row', {hasText: 'Parse 1'}).waitFor();
  await page.locator('.node', {hasText: '_neko_n'}).waitFor();
});

view('markup in a sentence, a term or a name stays text', async page => {
  const markup = '<img src=x onerror=window.ran=1></text><script>window.ran=1</script>';
  await show(page, '猫が寝る。');
  await press(page, 'Add a term');
  await page.getByLabel('Source term').fill('猫');
  await page.getByLabel('Translation', {exact: true}).fill('<i>Tom</i>');
  await page.getByLabel('Part of speech').selectOption('name');
  await publish(page, '<i>Tom</i>');
  await page.locator('.graph .node', {hasText: '<i>Tom</i>'}).first().waitFor();
  assert.equal(await page.locator('main i').count(), 0);
  await undo(page);
  await page.goto(`${GATEWAY}#/corrections`);
  await press(page, 'Block a rule');
  await page.getByLabel('Name of the rule').fill(markup);
  await press(page, 'Preview');
  await press(page, 'Publish');
  await page.getByRole('cell', {name: markup}).waitFor();
  assert.equal(await page.locator('main img, main script').count(), 0);
  await undo(page);
  await show(page, `${markup}が寝る。`);
  await page.locator('.sentence .source', {hasText: 'が寝る'}).waitFor();
  assert.equal(await page.locator('main img, main script').count(), 0);
  assert.equal(await page.evaluate(() => window.ran), undefined);
});

view('a doubtful sentence waits for review until it is approved', async page => {
  await show(page, '猫がががの寝る。');
  await page.locator('.sentence').waitFor();
  await page.getByRole('link', {name: 'Review'}).click();
  const row = page.getByRole('row', {name: '猫がががの寝る。'});
  await row.getByRole('button').click();
  await page.getByLabel('Translation', {exact: true}).fill('A cat naps.');
  await publish(page, 'A cat naps.');
  await page.locator('.review:not([aria-busy])').waitFor();
  assert.equal(await row.count(), 0);
  await undo(page);
  await row.waitFor();
  await page.getByRole('link', {name: 'Stages'}).click();
  // The grammar lost it, though it was then answered word by word.
  await page.getByRole('row', {name: /^parse 1 .* [1-9]\d*$/}).waitFor();
});

view('a wide trace is drawn whole, and fits a narrow screen in the dark', async page => {
  await page.setViewportSize({width: 360, height: 700});
  await page.emulateMedia({colorScheme: 'dark'});
  await widenTraces(page);
  await show(page, CAT);
  await page.locator('[aria-selected=true]').press('*');
  assert.equal(await page.locator('[role=treeitem]:visible').count(), 531);
  await page.locator('.graph svg').nth(1).waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await background(), 'rgb(18, 21, 27)');
  await page.getByLabel('Theme').selectOption('light');
  assert.equal(await background(), 'rgb(245, 246, 248)');
});

view('pointing at a node brings its partner into a narrow view', async page => {
  await page.setViewportSize({width: 360, height: 700});
  await show(page, CAT);
  await page.locator('.node', {hasText: '_neru_v'}).waitFor();
  await page.locator('.node', {hasText: '_sleep_v'}).focus();
  const {x, width} = await page.locator('.node.lit', {hasText: '_neru_v'}).boundingBox();
  assert.ok(x > 0 && x + width < 360, `it lies at ${x}`);
});

view('shows the confidence of a tuned pack, and the evidence of a learned rule', async page => {
  // The starter pack has neither, so they are added to its answers.
  const amend = (url, change) => page.route(url, async route => {
    const json = await (await route.fetch()).json();
    change(json);
    await route.fulfill({json});
  });
  const evidence = {method: 'alignment', probability: '0.75', count: '3', 'source-count': '4', example: '犬だ。\tIt is a dog.'};
  await amend('**/api/documents', translation => Object.assign(translation.sentences[0], {confidence: 0.42}));
  await amend('**/api/traces/*', ([trace]) => Object.assign(trace.reports[1].candidates[0].steps.find(step => step.name === 'inu_n'),
    {facts: Object.entries(evidence).map(([name, value]) => ({name, value}))}));
  await show(page, '犬が走る。');
  await page.locator('.sentence .confidence', {hasText: '42%'}).waitFor();
  await page.locator('.step summary', {hasText: 'learned by alignment'}).click();
  await page.locator('.about', {hasText: /0\.75.*3 of 4 times.*犬だ。 It is a dog\./}).waitFor();
});

view('asks for the token where there is one', async page => {
  await page.goto(`${LOCKED_GATEWAY}#/?text=${CAT}`);
  await page.getByLabel('Token', {exact: true}).fill(TOKEN);
  await page.keyboard.press('Enter');
  await says(page, 'The cat is sleeping');
});

view('another site in the same browser cannot change a rule', async page => {
  const site = createServer((request, reply) => reply.end('Another site')).listen(0, '127.0.0.1');
  await once(site, 'listening');
  await page.goto(`http://127.0.0.1:${site.address().port}/`);
  const body = JSON.stringify({add: [{kind: 'term', source: '犬', target: 'foreign'}]});
  await page.evaluate(([url, body]) => Promise.allSettled(['cors', 'no-cors'].map(mode =>
    fetch(url, {method: 'POST', mode, body, headers: {'Content-Type': 'application/json'}}))), [`${GATEWAY}api/rules`, body]);
  site.close().closeAllConnections();
  assert.deepEqual((await (await fetch(`${GATEWAY}api/rules?q=foreign`)).json()).corrections, []);
});
