// A box for each asset, to the right of those that it follows. Groups that share nothing stand one under the other.
import {badge} from './alerts.js';
import {el, fill, link, svg} from './dom.js';
import {figure, withUnit, words} from './format.js';
import {restingText} from './judged.js';

/** Each asset's {row, column}. Assets come after all that they follow. */
function places(assets) {
  const group = new Map(assets.map(asset => [asset.name, asset.name]));
  const root = name => (group.get(name) === name ? name : root(group.get(name)));
  for (const asset of assets) {
    for (const other of asset.follows) group.set(root(other), root(asset.name));
  }
  const placed = new Map();
  const taken = new Set();
  const put = (name, row, column) => {
    let free = row;
    while (taken.has(`${free} ${column}`)) free++;
    taken.add(`${free} ${column}`);
    placed.set(name, {row: free, column});
  };
  const nextRow = () => Math.max(0, ...[...placed.values()].map(place => place.row)) + 1;
  const groups = [...new Set(assets.map(asset => root(asset.name)))].map(name =>
    assets.filter(asset => root(asset.name) === name),
  );
  for (const members of groups.filter(some => some.length > 1)) {
    const top = nextRow();
    for (const {name, follows} of members) {
      const before = follows.map(other => placed.get(other));
      put(
        name,
        before.length > 0 ? Math.min(...before.map(place => place.row)) : top,
        Math.max(0, ...before.map(place => place.column)) + 1,
      );
    }
  }
  const columns = Math.max(4, ...[...placed.values()].map(place => place.column));
  const top = nextRow();
  groups
    .filter(some => some.length === 1)
    .forEach(([asset], index) => {
      put(asset.name, top + Math.floor(index / columns), (index % columns) + 1);
    });
  return placed;
}

export function schematic(plant) {
  const placed = places(plant.assets);
  const boxes = new Map(
    plant.assets.map(({name}) => {
      const box = el('a.box', {href: link('asset', {name})});
      box.style.setProperty('--at', `${placed.get(name).row} / ${placed.get(name).column}`);
      return [name, box];
    }),
  );
  const pipes = svg('svg', {'aria-hidden': true});
  const element = el('div.schematic', pipes, [...boxes.values()]);

  /** A link that skips columns runs in the gap between two rows, so that it passes no box. */
  function path(from, to, skips) {
    const [x1, y1] = [from.offsetLeft + from.offsetWidth, from.offsetTop + from.offsetHeight / 2];
    const [x2, y2] = [to.offsetLeft, to.offsetTop + to.offsetHeight / 2];
    const way = skips ? `h9V${to.offsetTop + to.offsetHeight + 7}H${x2 - 18}` : `H${x2 - 18}`;
    return svg('path', {d: `M${x1} ${y1}${way}V${y2}H${x2}m-6 -4l6 4l-6 4`});
  }

  new ResizeObserver(() =>
    fill(
      pipes,
      plant.assets.map(({name, follows}) =>
        follows.map(other =>
          path(boxes.get(other), boxes.get(name), placed.get(name).column - placed.get(other).column > 1),
        ),
      ),
    ),
  ).observe(element);

  return {
    element: el('div.scroll', element),
    update(state, active) {
      for (const asset of plant.assets) {
        const headline = asset.charts[0]?.signals[0] ?? asset.inputs[0];
        const present = state.values[headline?.name];
        const alert = active.find(one => one.asset === asset.name);
        const box = boxes.get(asset.name);
        box.className = `box ${alert?.severity ?? ''} ${restingText(state.assets[asset.name]) && 'resting'}`;
        box.title = present?.reason ?? '';
        fill(
          box,
          el('b', asset.name),
          alert ? badge(alert.severity, alert.condition) : el('small', asset.kind),
          Boolean(headline) &&
            el(
              'span',
              present?.value == null
                ? restingText(state.assets[asset.name]) || 'unavailable'
                : withUnit(
                    figure(present.value, Math.max(Math.abs(present.value), 100 * present.uncertainty)),
                    headline.unit,
                  ),
              el('small', ` ${words(asset.charts[0] ? headline.label : headline.name)}`),
            ),
        );
      }
    },
  };
}
