// The process diagram of one area, as the service has laid it out, with live values.
import {SIGNS} from './alerts.js';
import {get} from './api.js';
import {el, fill, link, svg} from './dom.js';
import {brief} from './format.js';
import {restingText} from './judged.js';
import {SYMBOLS} from './symbols.js';

const LINE = 14;

/** It shrinks to fit down to this share, and then scrolls. */
const SMALLEST = 0.72;

let chosen;

function pipe(points) {
  const [x, y] = points.slice(-2);
  return svg('path', {class: 'pipe', d: `M${points.join(' ')}M${x - 6} ${y - 3}l6 3l-6 3`});
}

function drawPart({symbol, label, asset, x, y, height, signals}) {
  const line = (index, name) => svg('text', {class: name, y: height / 2 + LINE * (index + 1)});
  const name = fill(line(0, 'name'), label);
  const values = signals.map((_, index) => line(index + 1, 'value'));
  const sign = svg('text', {class: 'sign', x: 24, y: -height / 2 + 4});
  const title = svg('title', {});
  const shape = svg('path', {class: symbol, d: SYMBOLS[symbol] ?? `M-3 ${-height / 2}h6v${height}h-6Z`});
  const group = svg('g', {transform: `translate(${x} ${y})`}, title, shape, name, values, sign);
  const href = asset ? link('asset', {name: asset}) : link('history', {signal: signals[0]});
  return {element: svg('a', {href, class: 'part'}, group), group, values, sign, title};
}

export function processDiagram(plant) {
  const units = new Map(
    [...plant.tags, ...plant.assets.flatMap(asset => asset.results)].map(one => [one.name, one.unit]),
  );
  const holder = el('div.scroll');
  const options = el(
    'select',
    {ariaLabel: 'Area', onchange: choose},
    plant.areas.map(area => el('option', {value: area}, area)),
  );
  let shown = {parts: []};

  function choose() {
    chosen = options.value;
    dispatchEvent(new Event('refresh'));
  }

  async function draw(area) {
    const {width, height, parts, pipes} = await get('process', {area});
    const drawn = parts.map(part => ({...part, ...drawPart(part)}));
    const picture = svg(
      'svg',
      {class: 'process', viewBox: `0 0 ${width} ${height}`},
      pipes.map(pipe),
      drawn.map(part => part.element),
    );
    Object.assign(picture.style, {maxWidth: `${1.15 * width}px`, minWidth: `${SMALLEST * width}px`});
    fill(holder, picture);
    options.value = area;
    shown = {area, parts: drawn};
  }

  return {
    element: [plant.areas.length > 1 && el('div.controls', options), holder],
    /** Until the user chooses, it opens on the area of the gravest alert. */
    async update(state, active) {
      const troubled = plant.assets.find(asset => asset.name === active[0]?.asset)?.area;
      const area = plant.areas.includes(chosen) ? chosen : (shown.area ?? (troubled || plant.areas[0]));
      if (area !== shown.area) await draw(area);
      for (const part of shown.parts) {
        const alert = part.symbol !== 'stream' && active.find(one => one.asset === (part.asset || part.signals[0]));
        const resting = restingText(state.assets[part.asset]);
        part.group.setAttribute('class', alert ? alert.severity : resting ? 'resting' : '');
        fill(part.sign, alert && SIGNS[alert.severity]);
        fill(part.title, alert ? `${alert.condition}: ${alert.message}` : part.signals.join(', '));
        part.signals.forEach((signal, index) => {
          fill(part.values[index], resting && index === 0 ? resting : brief(state.values[signal], units.get(signal)));
        });
      }
    },
  };
}
