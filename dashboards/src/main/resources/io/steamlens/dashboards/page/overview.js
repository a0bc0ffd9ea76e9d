// The alerts that need someone, and the plant at a glance.
import {alertList, gravestFirst, pressing} from './alerts.js';
import {card, el, redraw} from './dom.js';

import {judgedTable} from './judged.js';
import {lossHeadline, lossTable} from './losses.js';
import {processDiagram} from './process.js';
import {trend} from './trend.js';

const MOST_TRENDS = 4;
const MOST_ALERTS = 8;

export function overview(plant) {
  const [alerts, total, losses, judged] = [el('div'), el('small'), el('div'), el('div')];
  const drawing = processDiagram(plant);
  // Charts that set a measurement beside a model's band say the most, so they come first.
  const telling = asset => Number(asset.charts[0].signals.length === 2 && asset.charts[0].signals[1].band);
  const featured = plant.assets
    .filter(asset => asset.charts.length > 0)
    .toSorted((one, other) => telling(other) - telling(one))
    .slice(0, MOST_TRENDS);
  const trends = featured.map(asset => trend(asset.charts[0].signals));
  return {
    element: [
      card('Active alerts', alerts),
      plant.areas.length > 0 && card('Process', drawing.element),
      plant.currency && card(['Where the money goes ', total], losses),
      plant.assets.length > 0 &&
        card(['Judged ', el('small', 'of the running time, over about the last week')], judged),
      el(
        'div.grid',
        featured.map((asset, index) =>
          card([asset.name, ' ', el('small', `${asset.charts[0].title}, last hour`)], trends[index].element),
        ),
      ),
    ],
    async update(state) {
      const active = gravestFirst(state.alerts.filter(pressing));
      const others = state.alerts.length - active.length;
      redraw(alerts, [active, others], () => [
        alertList(plant, active.slice(0, MOST_ALERTS)),
        active.length > MOST_ALERTS &&
          el('p', el('a', {href: '#/alerts'}, `${active.length - MOST_ALERTS} more are active`)),
        others > 0 &&
          el('p.quiet', el('a', {href: '#/alerts'}, `${others} more shelved, or back to normal and not acknowledged`)),
      ]);
      total.textContent = lossHeadline(state.losses, plant.currency);
      const listed = [lossTable(state.losses, plant.currency)].flat();
      redraw(
        losses,
        listed.map(part => part.textContent),
        () => listed,
      );
      const rows = [judgedTable(state.assets)].flat();
      redraw(
        judged,
        rows.map(part => part.textContent),
        () => rows,
      );
      if (plant.areas.length > 0) await drawing.update(state, active);
      for (const one of trends) one.update(state);
      await Promise.all(trends.map(one => state.time && one.follow(state.time, 36e5)));
    },
  };
}
