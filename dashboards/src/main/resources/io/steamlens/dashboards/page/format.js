// Numbers and times as text. The service has already converted values to the plant's units.

export const words = name => name.replaceAll('_', ' ');

/** With the decimals that give four digits to a number of that size. */
export function figure(value, size = value) {
  const decimals = size ? Math.min(6, Math.max(0, 3 - Math.floor(Math.log10(Math.abs(size))))) : 0;
  return Number(value.toFixed(decimals)) === 0 ? (0).toFixed(decimals) : value.toFixed(decimals);
}

export const withUnit = (text, unit) => (unit === '1' ? text : `${text} ${unit}`);

/** A present value, as in "0.412 ± 0.02 bar". */
export function reading(present, unit) {
  if (present?.value == null) {
    return 'unavailable';
  }
  const size = Math.max(Math.abs(present.value), 100 * present.uncertainty);
  return withUnit(
    figure(present.value, size) + (present.uncertainty ? ` ± ${figure(present.uncertainty, size)}` : ''),
    unit,
  );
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
