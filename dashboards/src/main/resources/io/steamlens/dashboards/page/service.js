// Every instrument's reading, and how the sources and outputs are doing.
import {badge} from './alerts.js';
import {get, post} from './api.js';
import {valueTable} from './asset.js';
import {card, el, fill, redraw, table} from './dom.js';
import {minute} from './format.js';

const MOST_SHOWN = 300;

export function serviceView(plant) {
  const [links, tags, rejects] = [el('div'), el('div'), el('div')];
  const filter = el('input', {
    type: 'search',
    placeholder: 'Find a tag',
    ariaLabel: 'Find a tag',
    oninput: () => showTags(),
  });
  const users = Map.groupBy(
    plant.assets.flatMap(asset => asset.inputs.map(input => [input.name, asset.name])),
    ([tag]) => tag,
  );
  let showTags = () => {};
  const loaded = el('p.quiet');
  return {
    element: [
      card('Sources and outputs', links),
      card('Plant file', loaded, plant.role === 'operator' && reloading()),
      rejects,
      card('Instruments', el('div.controls', filter), tags),
    ],
    async update(state) {
      const service = await get('service');
      fill(loaded, `Read at ${minute(state.loaded)}.`);
      const status = detail => (detail ? badge('critical', detail) : 'working');
      fill(
        links,
        table(['name', 'state', 'waiting', 'rejected'], 2, [
          ...service.sources.map(source => [`from ${source.name}`, status(source.detail), '', source.rejected]),
          ...service.outputs.map(output => [
            `to ${output.name}`,
            status(output.detail),
            output.backlog,
            output.refused,
          ]),
        ]),
        el(
          'p.quiet',
          `${service.samples} samples since the start, of which ${service.late} came late. The store takes ${(service.store_bytes / 1e6).toFixed(1)} MB.`,
        ),
      );
      redraw(
        rejects,
        service.rejects,
        () =>
          service.rejects.length > 0 &&
          card(
            'The latest rejected records',
            table(
              ['place', 'reason', 'record'],
              3,
              service.rejects
                .slice(0, 20)
                .map(reject => [reject.place, reject.reason, el('code', reject.start.slice(0, 200))]),
            ),
          ),
      );

      const problems = new Map(service.sources.flatMap(source => Object.entries(source.tag_problems)));
      const values = {
        ...state.values,
        ...Object.fromEntries([...problems].map(([name, problem]) => [name, {reason: `${name} ${problem}`}])),
      };
      const working = tag => Number(values[tag.name]?.value != null);
      showTags = () => {
        const found = plant.tags
          .filter(tag => tag.name.toLowerCase().includes(filter.value.toLowerCase()))
          .sort((one, other) => working(one) - working(other));
        fill(
          tags,
          valueTable(found.slice(0, MOST_SHOWN), {values}, 'tag', tag =>
            [...new Set((users.get(tag.name) ?? []).map(([, asset]) => asset))].join(', '),
          ),
          found.length > MOST_SHOWN && el('p.quiet', `${found.length - MOST_SHOWN} more match.`),
        );
      };
      showTags();
    },
  };
}

function reloading() {
  const refusal = el('div', {role: 'alert'});
  const button = el('button', {onclick: reload}, 'Reload');
  async function reload() {
    button.disabled = true;
    try {
      await post('reload', {});
      fill(refusal);
    } catch (failure) {
      fill(
        refusal,
        el('p', badge('critical', 'Refused. The earlier file goes on.')),
        failure.message.split('\n').map(line => el('p', line)),
      );
    }
    button.disabled = false;
    dispatchEvent(new Event('refresh'));
  }
  return [el('div.controls', button), refusal];
}
