// Calibrating one asset: choose a sound period, see what the fit would do, and apply it or undo the last one.
import {get, post} from './api.js';
import {card, choice, el, fill, link, table} from './dom.js';
import {evidence} from './evidence.js';
import {fromClock, minute, RANGES} from './format.js';
import {trend} from './trend.js';

export function calibrateView(plant, parameters) {
  const asset = plant.assets.find(one => one.name === parameters.get('name') && one.can_calibrate);
  if (!asset || plant.role !== 'operator') {
    return {
      element: card('Only an operator can calibrate, and only an asset that has a model and a measurement'),
      update() {},
    };
  }
  const [outcome, record] = [el('div', {role: 'status'}), el('div')];
  const [from, to] = ['From', 'To'].map(label =>
    el('input', {type: 'datetime-local', ariaLabel: label, onchange: preview}),
  );
  const who = el('input', {
    placeholder: 'Your name',
    ariaLabel: 'Your name',
    value: localStorage.who ?? '',
    maxLength: 100,
  });
  const picture = trend(asset.charts[0].signals, {height: 240, onZoom: choose, keepSelection: true});
  let length = RANGES['7 d'];
  let asked = 0;
  let shownLength;

  function choose(start, end) {
    from.value = minute(start).replace(' ', 'T');
    to.value = minute(end).replace(' ', 'T');
    preview();
  }

  async function attempt(work) {
    try {
      await work();
    } catch (refusal) {
      fill(outcome, el('p.badge.critical', refusal.message));
    }
  }

  function preview() {
    if (!from.value || !to.value) return;
    const period = {asset: asset.name, from: fromClock(from.value), to: fromClock(to.value)};
    const mine = ++asked;
    fill(outcome, el('p.quiet', 'Fitting…'));
    attempt(async () => {
      const tried = await post('calibration/preview', period);
      if (mine !== asked) return;
      fill(
        outcome,
        tried.findings.map(sentence => el('p', sentence)),
        evidence(tried, Math.min(900, outcome.clientWidth), 'since then'),
        el('h2', 'The alerts that it would have raised, from then until now'),
        tried.alerts.length === 0
          ? el('p.quiet', 'None.')
          : table(
              ['from', 'to', 'condition', ''],
              4,
              tried.alerts.map(alert => [
                el('time', minute(alert.raised)),
                el('time', alert.cleared ? minute(alert.cleared) : 'now'),
                alert.condition,
                alert.message,
              ]),
            ),
        el(
          'div.controls',
          el('button.main', {onclick: () => change('apply', period, 'Applied. It holds from now on.')}, 'Apply'),
        ),
      );
    });
  }

  function change(action, body, done) {
    localStorage.who = who.value;
    fill(outcome, el('p.quiet', 'Working…'));
    attempt(async () => {
      await post(`calibration/${action}`, {...body, who: who.value});
      await showRecord();
      fill(outcome, el('p', done));
    });
  }

  async function showRecord() {
    const {fitted_from, fitted_to, changes, can_undo} = await get('evidence', {
      asset: asset.name,
      from: Date.now() - 6e4,
    });
    fill(
      record,
      el(
        'p',
        fitted_from ? `It is fitted to ${minute(fitted_from)} to ${minute(fitted_to)}.` : 'No fitted period is known.',
      ),
      changes.map(({time, action, who: name}) => el('p.quiet', `${minute(time)}: ${action} by ${name}`)),
      can_undo &&
        el('div.controls', el('button', {onclick: () => change('undo', {asset: asset.name}, 'Undone.')}, 'Undo')),
    );
  }

  const ranges = choice(Object.fromEntries(Object.entries(RANGES).slice(3)), length, chosen => {
    length = chosen;
    dispatchEvent(new Event('refresh'));
  });
  attempt(showRecord);
  return {
    element: [
      el('div.title', el('h1', 'Calibrate ', el('a', {href: link('asset', {name: asset.name})}, asset.name)), ranges),
      card(
        ['Drag over a period in which it was sound ', el('small', 'a week or more, with the usual range of load')],
        picture.element,
        el('div.controls', from, to, !plant.user && who),
        outcome,
      ),
      card('Its calibration now', record),
    ],
    async update(state) {
      picture.update(state);
      if (state.time && length !== shownLength) {
        shownLength = length;
        await picture.show(state.time - length, state.time);
      }
    },
  };
}
