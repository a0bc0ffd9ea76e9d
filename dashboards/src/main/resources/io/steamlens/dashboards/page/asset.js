// One asset: its alerts, trends, diagrams, results and inputs.
import {alertList} from './alerts.js';
import {get} from './api.js';
import {diagram} from './diagram.js';
import {card, choice, el, fill, link, redraw, table} from './dom.js';
import {evidence} from './evidence.js';
import {minute, RANGES, reading, words} from './format.js';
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
  const [proof, proofTime] = [el('div'), el('small')];
  let since = Number(parameters.get('since'));
  let proved = {};
  const ranges = choice(RANGES, since ? null : length, chosen => {
    length = chosen;
    since = 0;
    dispatchEvent(new Event('refresh'));
  });
  const grid = el(
    'div.grid',
    asset.can_calibrate &&
      card(
        ['Evidence ', proofTime],
        proof,
        plant.role === 'operator' && el('p', el('a', {href: link('calibrate', {name: asset.name})}, 'Calibrate…')),
      ),
    asset.charts.map((chart, index) => card(chart.title, trends[index].element)),
    pictures,
    tables,
  );
  const width = () => parseFloat(getComputedStyle(grid).gridTemplateColumns) - 34 || 600;

  /** The time in question is the alert's own, or else the chosen range. It is replayed, so it is not asked for often. */
  async function showEvidence(from, to) {
    if (
      !asset.can_calibrate ||
      (proved.since === since && proved.length === length && to - proved.to < (to - from) / 20)
    )
      return;
    proved = {since, length, to};
    const answer = await get('evidence', {asset: asset.name, from, to});
    fill(proofTime, `${minute(from)} to ${minute(to)}`);
    fill(proof, evidence(answer, width(), since ? 'during the alert' : 'in this time'));
  }

  /** Around an alert, the trends show as long again on either side. */
  function showPeriod(now) {
    if (!since) return [showEvidence(now - length, now + 1), ...trends.map(one => one.follow(now, length))];
    const until = Math.max(since, Number(parameters.get('until')) || now) + 1;
    const margin = Math.max(RANGES['15 min'], until - since);
    return [
      showEvidence(since, until),
      ...trends.map(one => one.show(since - margin, Math.min(now + 1, until + margin))),
    ];
  }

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
        ...(state.time ? showPeriod(state.time) : []),
      ]);
      fill(
        pictures,
        details.diagrams.filter(one => one.traces.length > 0).map(one => card(one.title, diagram(one, width()))),
      );
      fill(
        tables,
        details.tables.map(one => card(one.title, table(one.headings, one.text_columns, one.rows))),
      );
    },
  };
}
