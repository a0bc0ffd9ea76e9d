// A trend of some signals of one unit, with each one's present value beside it.

import {get} from './api.js';
import {el, fill} from './dom.js';
import {clock, figure, reading, withUnit, words, zone} from './format.js';
import uPlot from './uPlot.esm.js';

const COLOURS = 6;
const HEIGHT = 190;
const style = name => getComputedStyle(document.documentElement).getPropertyValue(name).trim();
export const colour = index => style(`--c${index % COLOURS}`);

const axis = more => ({
  stroke: style('--quiet'),
  grid: {stroke: style('--rule'), width: 1},
  ticks: {show: false},
  ...more,
});

/** Draws into the holder at its width, now and whenever that changes. */
function fitted(holder, options, data) {
  const plot = new uPlot({width: 300, height: HEIGHT, legend: {show: false}, ...options}, data, holder);
  const observer = new ResizeObserver(() => {
    if (holder.isConnected) {
      requestAnimationFrame(() => plot.setSize({width: holder.clientWidth, height: plot.height}));
    } else {
      observer.disconnect();
      plot.destroy();
    }
  });
  observer.observe(holder);
  return plot;
}

/** Each signal is {name, label, unit, band}. A band shows the uncertainty; without one, the shade spans the extremes. */
export function trend(signals, {height = HEIGHT, onZoom, keepSelection} = {}) {
  const legend = el('div.legend');
  const holder = el('div');
  let range = [0, 1];
  let state = {values: {}};
  let asked = 0;

  const plot = fitted(
    holder,
    {
      height,
      ms: 1,
      tzDate: time =>
        uPlot.tzDate(new Date(time + (zone.fixedOffset ?? 0)), zone.fixedOffset === null ? zone.name : 'Etc/UTC'),
      scales: {x: {range: () => range}},
      axes: [
        axis({
          space: 80,
          size: 30,
          values: (_, ticks, __, ___, stride) => ticks.map(time => tickLabel(clock(time), stride)),
        }),
        axis({size: 60, values: (_, ticks) => ticks.map(value => String(+value.toPrecision(6)))}),
      ],
      series: [
        {},
        ...signals.flatMap((_, index) => [
          {stroke: colour(index), width: 1.5, points: {show: false}},
          {width: 0, points: {show: false}},
          {width: 0, points: {show: false}},
        ]),
      ],
      bands: signals.map((signal, index) => ({
        series: [3 * index + 3, 3 * index + 2],
        fill: colour(index) + (signal.band ? '40' : '22'),
      })),
      cursor: {y: false, points: {show: false}, drag: {x: Boolean(onZoom), setScale: false}},
      hooks: {setCursor: [showLegend], setSelect: [zoom]},
    },
    [[], ...signals.flatMap(() => [[], [], []])],
  );

  function zoom({select}) {
    if (select.width > 5) {
      onZoom(plot.posToVal(select.left, 'x'), plot.posToVal(select.left + select.width, 'x'));
      if (!keepSelection) plot.setSelect({width: 0, height: 0}, false);
    }
  }

  function showLegend({cursor, data}) {
    const pointed = cursor.idx != null && data[0].length > 0;
    fill(
      legend,
      signals.map((signal, index) => {
        const present = state.values[signal.name];
        const past = pointed
          ? data[3 * index + 1].slice(0, cursor.idx + 1).findLast(value => value !== undefined)
          : null;
        const key = el('i');
        key.style.background = colour(index);
        return el(
          'span',
          key,
          el('span.quiet', `${signal.label === signal.name ? signal.name : words(signal.label)} `),
          pointed
            ? el('b', past == null ? 'no value' : withUnit(figure(past), signal.unit))
            : [
                el('b', reading(present, signal.unit)),
                Boolean(present?.reason) && el('span.quiet', `: ${present.reason}`),
              ],
        );
      }),
      pointed && el('span.quiet', clock(data[0][cursor.idx])),
    );
  }

  async function show(from, to) {
    const mine = ++asked;
    const answer = await get('series', {
      signal: signals.map(signal => signal.name),
      from: Math.round(from),
      to: Math.round(to),
      points: Math.max(100, holder.clientWidth >> 1),
    });
    if (mine === asked) {
      range = [from, to];
      plot.setData(
        uPlot.join(
          answer.series.map(({time, mean, min, max, uncertainty}, index) => {
            const edge = side =>
              mean.map((value, at) => (value == null ? null : value + side * (uncertainty?.[at] ?? 0)));
            return signals[index].band ? [time, mean, edge(-1), edge(1)] : [time, mean, min, max];
          }),
        ),
      );
    }
  }

  return {
    element: el('div', legend, holder),
    show,
    /** Keeps up with the present, asking again only when the picture would move. */
    async follow(time, length) {
      if (range[1] - range[0] !== length || time + 1 - range[1] >= length / 2000) {
        await show(time + 1 - length, time + 1);
      }
    },
    update(latest) {
      state = latest;
      showLegend(plot);
    },
  };
}

function tickLabel(text, stride) {
  const midnight = text.endsWith('00:00:00');
  return stride >= 28 * 864e5
    ? text.slice(0, 7)
    : stride >= 864e5 || midnight
      ? text.slice(0, 10)
      : text.slice(11, stride < 6e4 ? 19 : 16);
}
