// Numbers and times as text. The service has already converted values to the plant's units.

export const words = name => name.replaceAll('_', ' ');

/** With the decimals that give four digits to a number of that size. */
export function figure(value, size = value) {
  const decimals = size ? Math.min(6, Math.max(0, 3 - Math.floor(Math.log10(Math.abs(size))))) : 0;
  return Number(value.toFixed(decimals)) === 0 ? (0).toFixed(decimals) : value.toFixed(decimals);
}

export const withUnit = (text, unit) => (unit === '1' ? text : `${text} ${unit}`);

/** For a value under a tenth, the unit that is a thousandth of its own. */
const SMALLER = {bar: 'mbar', kPa: 'Pa', MPa: 'kPa', MW: 'kW', kW: 'W', 't/h': 'kg/h', 'kg/s': 'g/s', m: 'mm'};

/** Rounded at that power of ten, with its thousands set apart. */
function rounded(value, place) {
  const digits = Math.min(12, Math.max(0, -place));
  const near = Math.round(value / 10 ** place) * 10 ** place + 0;
  return near
    .toLocaleString('en', {minimumFractionDigits: digits, maximumFractionDigits: digits, useGrouping: 'min2'})
    .replaceAll(',', '\u202f');
}

/** The uncertainty keeps one digit, or two if it starts with a 1. The value ends there too, and has five at the most. */
function significant({value, uncertainty}, unit) {
  const size = Math.max(Math.abs(value), uncertainty);
  if (size > 0 && size < 0.1 && Object.hasOwn(SMALLER, unit)) {
    const [text, doubt] = significant({value: 1000 * value, uncertainty: 1000 * uncertainty}, '');
    return [text, doubt, SMALLER[unit]];
  }
  if (!uncertainty) return [String(Number(figure(value))), '', unit];
  const place = Math.max(Math.floor(Math.log10(uncertainty / 2)), Math.floor(Math.log10(size)) - 4);
  return [rounded(value, place), rounded(Math.max(uncertainty, 10 ** place), place), unit];
}

/** A present value, as in "0.41 ± 0.02 bar". */
export function reading(present, unit) {
  if (present?.value == null) return 'unavailable';
  const [text, doubt, shownUnit] = significant(present, unit);
  return withUnit(doubt ? `${text} ± ${doubt}` : text, shownUnit);
}

/** Likewise, without its uncertainty. */
export function brief(present, unit) {
  if (present?.value == null) return 'unavailable';
  const [text, , shownUnit] = significant(present, unit);
  return withUnit(text, shownUnit);
}

/** The plant's clock. Browsers know zones by name, but not all know fixed offsets. */
export const zone = {name: 'UTC', fixedOffset: 0};

/** As 2024-01-31 14:05:00. */
export const clock = time =>
  new Date(time + (zone.fixedOffset ?? 0)).toLocaleString('sv-SE', {
    timeZone: zone.fixedOffset === null ? zone.name : 'UTC',
  });

export const minute = time => clock(time).slice(0, 16);

/** The time at which the plant's clock reads like 2024-01-31T14:05. */
export function fromClock(text) {
  const wall = Date.parse(`${text}Z`);
  const offset = time => Date.parse(`${clock(time).replace(' ', 'T')}Z`) - time;
  return wall - offset(wall - offset(wall));
}

export const RANGES = {
  '15 min': 9e5,
  '1 h': 36e5,
  '8 h': 288e5,
  '24 h': 864e5,
  '7 d': 6048e5,
  '30 d': 2592e6,
  '1 year': 31536e6,
};
