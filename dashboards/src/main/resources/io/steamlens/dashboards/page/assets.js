// Every asset, in groups that open, with a search.
import {badge, gravestFirst, pressing} from './alerts.js';
import {card, choice, el, fill, link, table} from './dom.js';
import {reading, words} from './format.js';
import {restingText} from './judged.js';

/** So few are all shown at once, and no group shows more than the second. */
const FEW = 60;
const MOST_IN_GROUP = 200;

const GROUPINGS = {'by area': 'area', 'by kind': 'kind'};
let grouping = 'area';
let wanted = '';

export function assetsView(plant) {
  const groups = el('div');
  const found = el('span.quiet');
  const texts = new Map(
    plant.assets.map(asset => [
      asset,
      [asset.name, asset.kind, asset.area, ...asset.inputs.map(input => input.name)].join(' ').toLowerCase(),
    ]),
  );
  const search = el('input', {
    type: 'search',
    value: wanted,
    placeholder: 'Find an asset, a kind or a tag',
    ariaLabel: 'Find an asset',
    oninput: arrange,
  });
  let state = {values: {}, assets: {}, alerts: []};
  let sections = [];

  function arrange() {
    wanted = search.value;
    const terms = wanted.toLowerCase().split(' ');
    const matching = plant.assets.filter(asset => terms.every(term => texts.get(asset).includes(term)));
    fill(found, `${matching.length} of ${plant.assets.length}`);
    sections = [...Map.groupBy(matching, asset => asset[grouping] || 'other')].map(([name, assets]) => {
      const [heading, body] = [el('summary'), el('div')];
      return {
        name,
        assets,
        heading,
        body,
        element: el('details', {open: matching.length <= FEW, ontoggle: show}, heading, body),
      };
    });
    fill(
      groups,
      sections.map(section => section.element),
    );
    show();
  }

  function row(asset, alert) {
    const headline = asset.charts[0]?.signals[0] ?? asset.results[0] ?? asset.inputs[0];
    return [
      el('a', {href: link('asset', {name: asset.name})}, asset.name),
      alert ? badge(alert.severity, alert.condition) : restingText(state.assets[asset.name]) || asset.kind,
      Boolean(headline) && [
        el('b', reading(state.values[headline.name], headline.unit)),
        el('span.quiet', ` ${words(headline.label)}`),
      ],
    ];
  }

  function show() {
    const alerts = Map.groupBy(gravestFirst(state.alerts.filter(pressing)), alert => alert.asset);
    for (const {name, assets, heading, body, element} of sections) {
      const troubled = assets.filter(asset => alerts.has(asset.name));
      fill(
        heading,
        el('b', name),
        el('span.quiet', ` ${assets.length} `),
        troubled.length > 0 && badge('warning', `${troubled.length} with an alert`),
      );
      const listed = [...new Set([...troubled, ...assets])].slice(0, MOST_IN_GROUP);
      fill(
        body,
        element.open && [
          table(
            ['asset', '', 'now'],
            3,
            listed.map(asset => row(asset, alerts.get(asset.name)?.[0])),
          ),
          assets.length > listed.length && el('p.quiet', `${assets.length - listed.length} more: narrow the search.`),
        ],
      );
    }
  }

  const groupings = choice(GROUPINGS, grouping, chosen => {
    grouping = chosen;
    arrange();
  });
  arrange();
  return {
    element: card('Assets', el('div.controls', search, groupings, found), groups),
    update(latest) {
      state = latest;
      show();
    },
  };
}
