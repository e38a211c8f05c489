// The live view of each stage's rate, lag and losses.
import {call} from './api.js';
import {failure, fill, h, table} from './dom.js';

const INTERVAL = 2000;

/** Rates are taken over this many readings, since stages commit in bursts. */
const WINDOW = 5;
const HISTORY = 30;

const total = reading => Object.values(reading.sentences).reduce((sum, number) => sum + number, 0);
const whole = number => number.toLocaleString('en');

function rate(readings, value) {
  const [first, last] = [readings.at(-WINDOW) ?? readings[0], readings.at(-1)];
  const seconds = (Date.parse(last.time) - Date.parse(first.time)) / 1000;
  return seconds ? (Math.max(0, value(last) - value(first)) / seconds).toFixed(1) : '…';
}

function bars(values) {
  const most = Math.max(1, ...values);
  return h('span.bars', {'aria-hidden': 'true'}, values.map(value => {
    const bar = h('i');
    bar.style.height = `${100 * value / most}%`;
    return bar;
  }));
}

function draw(readings) {
  const now = readings.at(-1);
  const tile = (value, label) => h('div.card.tile', h('b', value), h('span.muted', label));
  const share = number => (total(now) ? ` (${Math.round(100 * number / total(now))}%)` : '');
  return [
    h('div.tiles', tile(rate(readings, total), 'sentences a second'),
      Object.entries(now.sentences).map(([status, number]) => tile(whole(number), status + share(number)))),
    h('div.card', table(['Stage', '#Instances', '#Records a second', 'Last minute', '#Lag', '#Lost sentences'], now.stages.map((stage, index) => {
      const read = reading => reading.stages[index].read;
      return [
        h('b', stage.stage), stage.instances || h('span.dead', 'none'), rate(readings, read),
        bars(readings.slice(1).map((reading, at) => read(reading) - read(readings[at]))), whole(stage.lag), whole(stage.lost)];
    }))),
    h('p.muted', `Sentences are counted since ${new Date(now.since).toLocaleString()}. Records and lag are Kafka's offsets, which count the markers of transactions too.`),
  ];
}

export function stagesView() {
  const body = h('div', h('p.muted', 'Loading…'));
  let readings = [];
  async function poll() {
    try {
      readings = [...readings.slice(-HISTORY), await call('stages')];
      fill(body, draw(readings));
    } catch (error) {
      fill(body, failure(error));
    }
    setTimeout(() => body.isConnected && poll(), INTERVAL);
  }
  poll();
  return [h('h1', 'Stages'), h('p.muted', 'The whole service, every two seconds.'), body];
}
