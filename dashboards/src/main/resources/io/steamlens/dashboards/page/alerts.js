// Alerts, and what an operator can do about them.
import {get, post} from './api.js';
import {card, choice, el, link, redraw} from './dom.js';
import {fromClock, minute, RANGES} from './format.js';

const SEVERITIES = ['critical', 'warning', 'info'];
export const SIGNS = {critical: '◆', warning: '▲', info: '●'};
const STATES = {unacknowledged: 'not acknowledged', returned: 'back to normal, not acknowledged', closed: 'ended'};

export const pressing = alert => alert.state === 'unacknowledged' || alert.state === 'acknowledged';
export const gravestFirst = alerts =>
  alerts.toSorted((one, other) => SEVERITIES.indexOf(one.severity) - SEVERITIES.indexOf(other.severity));
export const badge = (severity, text = severity) => el(`span.badge.${severity}`, `${SIGNS[severity]} ${text}`);

export function alertList(plant, alerts, otherwise = 'None.') {
  return alerts.length === 0
    ? el('p.quiet', otherwise)
    : alerts.map(alert =>
        el(
          `div.alert.${alert.state}.${pressing(alert) ? alert.severity : ''}`,
          el(
            'div',
            el(
              'p',
              pressing(alert) ? badge(alert.severity) : el('span.quiet', alert.severity),
              ' ',
              el('b', subject(plant, alert), `: ${alert.condition}`),
              el(
                'span.quiet',
                ' · ',
                el('time', minute(alert.raised)),
                alert.cleared ? [' to ', el('time', minute(alert.cleared))] : '',
                ' · ',
                alert.state === 'shelved'
                  ? `shelved until ${minute(alert.shelved_until)}`
                  : alert.explained_by
                    ? `explained by ${alert.explained_by}`
                    : (STATES[alert.state] ?? alert.state),
                alert.afterwards && ' · found afterwards, so nobody was told',
              ),
            ),
            el('p', alert.message),
            alert.actions.map(({action, time, who, comment}) =>
              el('p.quiet', `${minute(time)}: ${action}${who && ` by ${who}`}${comment && `: ${comment}`}`),
            ),
          ),
          plant.role === 'operator' &&
            el(
              'div.buttons',
              actionsFor(alert).map(action => el('button', {onclick: () => ask(plant, alert, action)}, action)),
            ),
        ),
      );
}

/** It opens on the alert's own time. */
const subject = (plant, {asset: name, since, cleared}) =>
  el(
    'a',
    {
      href: plant.assets.some(asset => asset.name === name)
        ? link('asset', {name, since, until: cleared ?? ''})
        : '#/service',
    },
    name,
  );

function actionsFor({state, shelved_until}) {
  return [
    (state === 'unacknowledged' || state === 'returned') && 'Acknowledge',
    shelved_until ? 'Unshelve' : state !== 'closed' && 'Shelve',
  ].filter(Boolean);
}

function ask(plant, alert, action) {
  const who = el('input', {name: 'who', value: localStorage.who ?? '', maxLength: 100});
  const comment = el('input', {name: 'comment', maxLength: 1000, autofocus: true});
  const until = el('input', {
    name: 'until',
    type: 'datetime-local',
    required: true,
    value: minute(Date.now() + 288e5).replace(' ', 'T'),
  });
  const failure = el('p.badge.critical');
  const dialog = el(
    'dialog',
    {onclose: () => dialog.remove()},
    el(
      'form',
      {onsubmit: send},
      el('h2', `${action} ${alert.asset}: ${alert.condition}`),
      action === 'Shelve' && [
        el('p.quiet', 'Nobody is told of this condition until then, even if it clears and comes back.'),
        el('label', 'Until', until),
      ],
      el('label', 'Comment', comment),
      !plant.user && el('label', 'Your name', who),
      failure,
      el(
        'div.buttons',
        el('button', {type: 'button', onclick: () => dialog.close()}, 'Cancel'),
        el('button.main', action),
      ),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();

  async function send(event) {
    event.preventDefault();
    localStorage.who = who.value;
    try {
      await post(`alerts/${alert.id}/${action.toLowerCase()}`, {
        who: who.value,
        comment: comment.value,
        until: fromClock(until.value),
      });
      dialog.close();
      dispatchEvent(new Event('refresh'));
    } catch (refusal) {
      failure.textContent = refusal.message;
    }
  }
}

export function alertsView(plant) {
  const [present, past] = [el('div'), el('div')];
  let length = RANGES['7 d'];
  const ranges = choice(Object.fromEntries(Object.entries(RANGES).slice(3)), length, chosen => {
    length = chosen;
    dispatchEvent(new Event('refresh'));
  });
  return {
    element: [present, card('Ended', ranges, past)],
    async update({alerts, suppressed, time, now}) {
      const group = (title, some) => some.length > 0 && card(title, alertList(plant, some));
      redraw(present, [alerts, suppressed], () => [
        card('Active', alertList(plant, gravestFirst(alerts.filter(pressing)))),
        group(
          'Back to normal, not acknowledged',
          alerts.filter(alert => alert.state === 'returned'),
        ),
        group(
          'Shelved',
          alerts.filter(alert => alert.state === 'shelved'),
        ),
        suppressed.length > 0 &&
          card(
            'Suppressed',
            suppressed.map(one =>
              el('p', `${one.asset}: ${one.condition}`, el('span.quiet', ` follows from ${one.explained_by}`)),
            ),
          ),
      ]);
      const ended = (await get('alerts', {from: Math.max(0, (time ?? now) - length)})).alerts.filter(
        alert => alert.state === 'closed',
      );
      redraw(past, ended, () => alertList(plant, ended, 'None in this time.'));
    },
  };
}
