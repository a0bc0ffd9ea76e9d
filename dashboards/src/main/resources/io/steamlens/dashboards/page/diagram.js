// One quantity against another: the pressure along a line, or a pump's curve with its operating point.
import {el, svg} from './dom.js';
import {colour} from './trend.js';

const [HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [220, 60, 24, 10, 40];

/** Round values that span the data, and where a value lies between two pixels. */
function scale(values, from, to) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const rough = (most - least || Math.abs(most) || 1) / Math.max(2, Math.abs(to - from) / 55);
  const stride = [1, 2, 5, 10]
    .map(times => times * 10 ** Math.floor(Math.log10(rough)))
    .find(candidate => candidate >= rough);
  const first = Math.floor(least / stride);
  const count = Math.max(1, Math.ceil(most / stride) - first);
  return {
    ticks: Array.from({length: count + 1}, (_, index) => Number(((first + index) * stride).toPrecision(8))),
    at: value => from + ((value / stride - first) / count) * (to - from),
  };
}

/** The scales of a plot that spans those values, and a function that draws its content inside its axes. */
export function frame({across, up, width, height}, xs, ys) {
  const x = scale(xs, LEFT, width - RIGHT);
  const y = scale(ys, height - BOTTOM, TOP);
  const text = (left, top, anchor, content) => svg('text', {x: left, y: top, 'text-anchor': anchor}, content);
  const picture = (...content) =>
    svg(
      'svg',
      {
        class: 'diagram',
        viewBox: `0 0 ${width} ${height}`,
        width,
        role: 'img',
        'aria-label': `${up} against ${across}`,
      },
      y.ticks.map(tick => [
        svg('path', {class: 'rule', d: `M${LEFT} ${y.at(tick)}H${width - RIGHT}`}),
        text(LEFT - 8, y.at(tick) + 4, 'end', tick),
      ]),
      x.ticks.map(tick => [
        svg('path', {class: 'rule', d: `M${x.at(tick)} ${TOP}V${height - BOTTOM}`}),
        text(x.at(tick), height - BOTTOM + 16, 'middle', tick),
      ]),
      text((LEFT + width - RIGHT) / 2, height - 5, 'middle', across),
      content,
    );
  return {x, y, picture};
}

export function diagram({across, up, traces}, width) {
  const points = traces.flatMap(trace => trace.points);
  const {x, y, picture} = frame(
    {across, up, width, height: HEIGHT},
    points.map(point => point.x),
    points.map(point => point.y),
  );
  const dot = (point, radius, index) =>
    svg(
      'circle',
      {cx: x.at(point.x), cy: y.at(point.y), r: radius, fill: colour(index)},
      svg('title', {}, point.label),
    );
  return [
    el(
      'div.legend',
      el('span.quiet', up),
      traces.map((trace, index) => {
        const key = el(trace.measured ? 'i.dot' : 'i');
        key.style.background = colour(index);
        return el('span', key, trace.label);
      }),
    ),
    picture(
      traces.map((trace, index) =>
        trace.measured
          ? trace.points.map(point => dot(point, 5, index))
          : [
              svg('polyline', {
                stroke: colour(index),
                points: trace.points.map(point => `${x.at(point.x)},${y.at(point.y)}`).join(' '),
              }),
              trace.points.filter(point => point.label).map(point => dot(point, 2.5, index)),
            ],
      ),
    ),
  ];
}
