// For how much of its running time each asset was judged, and why not.
import {el, link, table} from './dom.js';

/** An asset that is judged this much of the time needs no mention on the overview. */
const ENOUGH = 0.98;
const MOST_LISTED = 20;

/** Rounded down, so that 100 % means all of it. */
const percent = share => `${Math.floor(100 * share + 1e-6)} %`;

const whyNot = watched =>
  watched.unjudged
    .slice(0, 3)
    .map(({reason, share}) => `${reason} (${share < 0.01 ? 'under 1 %' : percent(share)})`)
    .join('; ');

/** Empty while it is in service, or not known to be out of it. */
export const restingText = watched =>
  ({'out-of-service': 'out of service', settling: 'settling'})[watched?.service] ?? '';

/** For one asset's page. */
export function judgedText(watched) {
  if (!watched) return '';
  const resting = restingText(watched) && `It is ${restingText(watched)}, so it has no results and raises nothing. `;
  const now = resting || (watched.unjudged_now ? `Not judged now, because ${watched.unjudged_now}. ` : '');
  if (watched.judged === null) return resting || `${now}It has not run yet.`;
  const rest = watched.unjudged.length > 0 ? ` Why not for the rest: ${whyNot(watched)}.` : '';
  return `${now}Judged for ${percent(watched.judged)} of its recent running time.${rest}`;
}

/** For the overview: the assets that were judged least. */
export function judgedTable(assets) {
  const ran = Object.entries(assets).filter(([, watched]) => watched.judged !== null);
  const blind = ran
    .filter(([, watched]) => watched.unjudged_now || watched.judged < ENOUGH)
    .toSorted(([, one], [, other]) => one.judged - other.judged);
  if (blind.length === 0) {
    return el(
      'p.quiet',
      ran.length > 0
        ? `Every asset that ran was judged for ${percent(ENOUGH)} of that time or more.`
        : 'No asset has run yet.',
    );
  }
  const rows = blind
    .slice(0, MOST_LISTED)
    .map(([name, watched]) => [el('a', {href: link('asset', {name})}, name), percent(watched.judged), whyNot(watched)]);
  return [
    table(['asset', 'judged', 'why not'], 3, rows),
    blind.length > MOST_LISTED && el('p.quiet', `${blind.length - MOST_LISTED} more were judged a larger share.`),
  ];
}
