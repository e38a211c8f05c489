// Headless Chromium, from the PATH, which can look up no host.
import {existsSync} from 'node:fs';
import {delimiter, join} from 'node:path';
import {chromium} from 'playwright-core';

export const launch = () => chromium.launch({
  executablePath: process.env.PATH.split(delimiter).map(folder => join(folder, 'chromium')).find(existsSync),
  args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
});

/** Makes a page's traces those of its winner, copied to 5 parses, 25 hypotheses and 500 realizations. */
export const widenTraces = page => page.route('**/api/traces/*', async route => {
  const [trace] = await (await route.fetch()).json();
  let paths = [[]];
  trace.reports = trace.reports.slice(0, 3).map((report, stage) => {
    paths = paths.flatMap(path => Array.from({length: [5, 5, 20][stage]}, (unused, rank) => [...path, rank]));
    return {...report, count: paths.length, deadEnds: [], candidates: paths.map(path => ({...report.candidates[0], path}))};
  });
  await route.fulfill({json: [trace]});
});
