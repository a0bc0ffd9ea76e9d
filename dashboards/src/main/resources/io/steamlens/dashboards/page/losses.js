// The site's ranked list of the losses that could be avoided.
import {el, link, table} from './dom.js';

const YEAR = 8760;
const MOST_LISTED = 12;

/** To two digits, since more would claim too much. */
export const money = amount => Number(amount.toPrecision(2)).toLocaleString('en').replaceAll(',', '\u202f');

/** The sum of the firm ones, and how long they have been watched for. */
export function lossHeadline(losses, currency) {
  const total = losses.reduce((sum, loss) => sum + loss.firm, 0);
  const hours = Math.max(...losses.map(loss => loss.hours));
  const basis =
    hours > 100
      ? 'about the last week'
      : hours >= 2
        ? `only ${Math.round(hours)} hours`
        : `only ${Math.ceil(60 * hours)} minutes`;
  return total > 0 ? `${money(YEAR * total)} ${currency} a year, at the rate of ${basis}` : '';
}

/** One that an instrument's error would explain is never scaled to a year. */
export function lossTable(losses, currency) {
  if (losses.length === 0) return el('p.quiet', 'No loss that could be avoided is beyond its uncertainty.');
  const rows = losses
    .slice(0, MOST_LISTED)
    .map(loss => [
      el('a', {href: link('asset', {name: loss.asset})}, loss.asset),
      [loss.what, el('div.quiet', loss.remedy)],
      loss.firm > 0 ? `±${Math.round((100 * loss.uncertainty) / loss.firm)} %` : 'it may be an instrument',
      money(loss.firm || loss.possible),
      loss.firm > 0 ? el('b', money(YEAR * loss.firm)) : '',
    ]);
  return [
    table(['asset', 'what, and what to do', 'how sure', `${currency} an hour`, `${currency} a year`], 3, rows),
    losses.length > MOST_LISTED && el('p.quiet', `${losses.length - MOST_LISTED} more are smaller.`),
  ];
}
