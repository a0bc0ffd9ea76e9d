// One asset: its alerts, trends, diagrams, results and inputs.
import {alertList} from './alerts.js';
import {get} from './api.js';
import {diagram} from './diagram.js';
import {card, choice, el, fill, link, redraw, table} from './dom.js';
import {RANGES, reading, words} from './format.js';
import {judgedText} from './judged.js';
import {trend} from './trend.js';

let length = RANGES['1 h'];

/** A table of signals, each with its value or the reason why it has none. */
export function valueTable(signals, state, heading, remark) {
  return table(
    [heading, 'now', ''],
    3,
    signals.map(signal => {
      const present = state.values[signal.name];
      return [
        el(
          'a',
          {href: link('history', {signal: signal.name})},
          signal.label === signal.name ? signal.name : words(signal.label),
        ),
        el('b', reading(present, signal.unit)),
        el('span.quiet', present?.reason ?? remark(signal)),
      ];
    }),
  );
}

export function assetView(plant, parameters) {
  const asset = plant.assets.find(one => one.name === parameters.get('name'));
  if (!asset) {
    return {element: card('There is no such asset', el('a', {href: '#/'}, 'Go to the overview')), update() {}};
  }
  const [alerts, pictures, tables, results, inputs] = [
    el('div'),
    el('div.contents'),
    el('div.contents'),
    el('div'),
    el('div'),
  ];
  const judged = el('p.quiet');
  const trends = asset.charts.map(chart => trend(chart.signals));
  const ranges = choice(RANGES, length, chosen => {
    length = chosen;
    dispatchEvent(new Event('refresh'));
  });
  const grid = el(
    'div.grid',
    pictures,
    asset.charts.map((chart, index) => card(chart.title, trends[index].element)),
    tables,
  );
  return {
    element: [
      el('div.title', el('h1', asset.name, ' ', el('small', asset.kind)), trends.length > 0 && ranges),
      judged,
      alerts,
      grid,
      el(
        'div.grid',
        asset.results.length > 0 && card(['Results ', el('small', 'with their 95 % uncertainty')], results),
        asset.inputs.length > 0 && card('Inputs', inputs),
      ),
    ],
    async update(state) {
      judged.textContent = judgedText(state.assets[asset.name]);
      const own = state.alerts.filter(
        alert => alert.asset === asset.name || asset.inputs.some(input => input.name === alert.asset),
      );
      redraw(alerts, own, () => own.length > 0 && card('Alerts', alertList(plant, own)));
      fill(
        results,
        valueTable(asset.results, state, 'result', result => result.description),
      );
      fill(
        inputs,
        valueTable(asset.inputs, state, 'input', input => input.name),
      );
      for (const one of trends) one.update(state);
      const [details] = await Promise.all([
        get('details', {asset: asset.name}),
        ...trends.map(one => state.time && one.follow(state.time, length)),
      ]);
      const width = parseFloat(getComputedStyle(grid).gridTemplateColumns) - 34 || 600;
      fill(
        pictures,
        details.diagrams.filter(one => one.traces.length > 0).map(one => card(one.title, diagram(one, width))),
      );
      fill(
        tables,
        details.tables.map(one => card(one.title, table(one.headings, one.text_columns, one.rows))),
      );
    },
  };
}
