import assert from 'node:assert/strict';
import {test} from 'node:test';
import {Validator} from '@seriousme/openapi-schema-validator';
import {translate} from 'libretranslate';

const {GATEWAY, LOCKED_GATEWAY, TOKEN} = process.env;

test('the libretranslate package works unchanged', async () => {
  assert.equal(await translate({query: '犬が走る。', target: 'en', apiurl: GATEWAY.slice(0, -1)}), 'The dog runs.');
  assert.equal(
    await translate({query: '<p>猫が寝る。</p>', source: 'ja', target: 'en', format: 'html', apiurl: LOCKED_GATEWAY.slice(0, -1), apiKey: TOKEN}),
    '<p>The cat sleeps.</p>');
});

test('the OpenAPI description is valid, and each of its operations exists', async () => {
  const api = await (await fetch(`${GATEWAY}api/openapi.json`)).json();
  const validator = new Validator();
  assert.deepEqual(await validator.validate(api), {valid: true});
  validator.resolveRefs();
  for (const [path, operations] of Object.entries(api.paths)) {
    for (const method of Object.keys(operations)) {
      const reply = await fetch(new URL(path, GATEWAY), {method});
      assert.doesNotMatch(await reply.text(), /no such route|this route takes|internal error/, `${method} ${path}`);
    }
  }
});
