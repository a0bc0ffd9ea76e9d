// What an asset measures against its load: the healthy cloud, the band that is expected, and the points in question.
import {frame} from './diagram.js';
import {el, svg} from './dom.js';

const HEIGHT = 300;
const BINS = 24;
const MOST_PLOTS = 6;

const median = values => values.toSorted((one, other) => one - other)[values.length >> 1];

/** A point is [load, measured, expected, band]. The expected value also follows the density, so the band goes by medians. */
function band(points) {
  const loads = points.map(([load]) => load);
  const [least, most] = [Math.min(...loads), Math.max(...loads)];
  return [...Map.groupBy(points, ([load]) => Math.floor((BINS * (load - least)) / (most - least || 1))).values()]
    .map(some => [0, 2, 3].map(part => median(some.map(point => point[part]))))
    .toSorted(([one], [other]) => one - other);
}

const outside = ([, measured, expected, limit]) => Math.abs(measured - expected) > limit;

function plot({name, across, up, healthy, recent}, width, label) {
  const points = [...healthy, ...recent];
  const edges = band(points);
  const {x, y, picture} = frame(
    {across, up, width, height: HEIGHT},
    points.map(([load]) => load),
    [
      ...points.map(([, measured]) => measured),
      ...edges.flatMap(([, expected, limit]) => [expected - limit, expected + limit]),
    ],
  );
  const side = sign => edges.map(([load, expected, limit]) => `${x.at(load)},${y.at(expected + sign * limit)}`);
  const dots = (some, kind) =>
    svg('path', {
      class: `dots ${kind}`,
      d: some.map(([load, measured]) => `M${x.at(load)} ${y.at(measured)}h0`).join(''),
    });
  const key = (kind, text) => el('span', el(`i.dot.${kind}`), text);
  const strays = recent.filter(outside);
  return [
    el(
      'div.legend',
      el('span.quiet', name ? `${name}: ${up}` : up),
      healthy.length > 0 && key('healthy', 'in calibration'),
      el('span', el('i.expected'), 'expected, with its 95 % band'),
      recent.length > 0 && [
        key('recent', label),
        key('stray', `${Math.round((100 * strays.length) / recent.length)} % of them outside their band`),
      ],
    ),
    picture(
      dots(healthy, 'healthy'),
      svg('polygon', {class: 'expected', points: [...side(1), ...side(-1).reverse()].join(' ')}),
      dots(
        recent.filter(point => !outside(point)),
        'recent',
      ),
      dots(strays, 'stray'),
    ),
  ];
}

/** Of an asset with many comparisons, those with the most points outside their band. */
export function evidence({plots}, width, label) {
  const drawn = plots
    .filter(one => one.healthy.length + one.recent.length > 0)
    .toSorted((one, other) => other.recent.filter(outside).length - one.recent.filter(outside).length)
    .slice(0, MOST_PLOTS);
  if (drawn.length === 0)
    return el('p.quiet', plots.length === 0 ? 'It is not calibrated.' : 'It has not run in this time.');
  return [
    drawn.map(one => plot(one, width, label)),
    drawn[0].healthy.length === 0 &&
      el(
        'p.quiet',
        'The store has no samples of the period that it was calibrated on. replay --to-store imports them.',
      ),
  ];
}
