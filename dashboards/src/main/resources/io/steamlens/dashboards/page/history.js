// Any signals over any period, with their true averages and a download. The address holds the choice, so it can be shared.
import {address, get} from './api.js';
import {card, choice, el, fill, link, table} from './dom.js';
import {figure, fromClock, minute, RANGES, withUnit} from './format.js';
import {trend} from './trend.js';

const MOST_SIGNALS = 20;

export function historyView(plant, parameters) {
  const groups = [{name: 'Tags', results: plant.tags}, ...plant.assets].filter(group => group.results.length > 0);
  const known = new Map(
    groups.flatMap(group => group.results).map(signal => [signal.name, {...signal, label: signal.name}]),
  );
  const asked = parameters.getAll('signal').filter(name => known.has(name));
  const names =
    asked.length > 0
      ? asked
      : (
          plant.assets.find(asset => asset.charts[0]?.signals.length === 2)?.charts[0].signals ?? plant.tags.slice(0, 1)
        ).map(signal => signal.name);
  const length = Number(parameters.get('last')) || RANGES['24 h'];
  let period = parameters.has('from') ? {from: Number(parameters.get('from')), to: Number(parameters.get('to'))} : null;
  const when = period ?? {last: length};
  const go = (signals, time) =>
    (location.hash = link('history', [...signals.map(name => ['signal', name]), ...Object.entries(time)]));

  const picker = el(
    'select',
    {
      ariaLabel: 'Add a signal',
      disabled: names.length >= MOST_SIGNALS,
      onchange: () => go([...names, picker.value], when),
    },
    el('option', 'Add a signal…'),
    groups.map(group =>
      el(
        'optgroup',
        {label: group.name},
        group.results
          .filter(signal => !names.includes(signal.name))
          .map(signal => el('option', {value: signal.name}, signal.name)),
      ),
    ),
  );
  const [from, to] = ['From', 'To'].map(label =>
    el('input', {type: 'datetime-local', ariaLabel: label, required: true}),
  );
  const download = el('a.button', {download: ''}, 'Download CSV');
  const figures = el('div');
  const units = [...new Set(names.map(name => known.get(name).unit))];
  const trends = units.map(unit =>
    trend(
      names.map(name => known.get(name)).filter(signal => signal.unit === unit),
      {height: 280, onZoom: (start, end) => go(names, {from: Math.round(start), to: Math.round(end)})},
    ),
  );
  let shown = false;

  function choosePeriod(event) {
    event.preventDefault();
    const [start, end] = [fromClock(from.value), fromClock(to.value)].sort((one, other) => one - other);
    go(names, {from: start, to: Math.max(end, start + 6e4)});
  }

  return {
    element: [
      el(
        'section.card',
        el(
          'div.controls',
          names.map(name =>
            el(
              'button',
              {
                title: 'Remove',
                disabled: names.length === 1,
                onclick: () =>
                  go(
                    names.filter(other => other !== name),
                    when,
                  ),
              },
              name,
              names.length > 1 && ' ✕',
            ),
          ),
          picker,
        ),
        el(
          'form.controls',
          {onsubmit: choosePeriod},
          choice(RANGES, period ? 0 : length, last => go(names, {last})),
          from,
          to,
          el('button', 'Show'),
          download,
        ),
      ),
      trends.map((one, index) =>
        card(
          [
            units[index] === '1' ? 'Plain numbers' : units[index],
            ' ',
            el('small', 'The shade spans the extremes. Drag to zoom.'),
          ],
          one.element,
        ),
      ),
      card('Time-weighted figures', figures),
    ],
    async update(state) {
      for (const one of trends) one.update(state);
      if (shown || names.length === 0) {
        return;
      }
      period ??= {from: Math.max(0, (state.time ?? state.now) - length), to: state.time ?? state.now};
      [from.value, to.value] = [period.from, period.to].map(time => minute(time).replace(' ', 'T'));
      download.href = address('series.csv', {signal: names, ...period});
      await Promise.all(trends.map(one => one.show(period.from, period.to)));
      const {averages} = await get('averages', {signal: names, ...period});
      const amount = (value, unit, size = value) => (value == null ? '' : withUnit(figure(value, size), unit));
      fill(
        figures,
        table(
          ['signal', 'mean', 'min', 'max', 'total', 'coverage'],
          1,
          averages.map(one => [
            one.name,
            ...[one.mean, one.min, one.max].map(value =>
              amount(value, one.unit, Math.max(Math.abs(one.min), Math.abs(one.max))),
            ),
            amount(one.total, one.total_unit),
            `${figure(100 * one.coverage, 100)} %`,
          ]),
        ),
      );
      shown = true;
    },
  };
}
