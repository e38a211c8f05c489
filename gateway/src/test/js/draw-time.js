// Times how long the page takes to draw a trace of 530 candidates: node draw-time.js http://127.0.0.1:8080/
import {launch, widenTraces} from './browser.js';

const browser = await launch();
for (let run = 0; run < 5; run++) {
  const page = await browser.newPage();
  await widenTraces(page);
  await page.addInitScript(() => {
    const watcher = new MutationObserver(() => {
      if (document.querySelectorAll('.graph svg').length < 2) return;
      watcher.disconnect();
      document.querySelector('.fanout').dispatchEvent(new KeyboardEvent('keydown', {key: '*'}));
      requestAnimationFrame(() => setTimeout(() => {
        const trace = performance.getEntriesByType('resource').find(entry => entry.name.includes('/api/traces/'));
        window.drawn = performance.now() - trace.responseEnd;
      }));
    });
    watcher.observe(document, {childList: true, subtree: true});
  });
  await page.goto(`${process.argv[2]}#/?text=猫が机の下で寝ています。`);
  const millis = await (await page.waitForFunction(() => window.drawn)).jsonValue();
  console.log(`${Math.round(millis)} ms from the trace's arrival until both graphs and every row are painted`);
  await page.close();
}
await browser.close();
