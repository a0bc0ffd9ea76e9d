// Equipment as a flow diagram draws it, in a square of 36 around the origin. Flow is from left to right.

const circle = radius =>
  `M${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

export const SYMBOLS = {
  boiler: 'M-18 18V-8H6V-18H14V-8H18V18ZM-6 13q-4 -6 2 -14q0 5 4 6q2 -2 2 -4q6 7 1 12Z',
  burner: 'M-18 -7H-4V7H-18ZM-4 0q8 -16 22 0q-14 16 -22 0Z',
  deaerator: 'M-10 -6H10a8 11 0 0 1 0 22H-10a8 11 0 0 1 0 -22ZM-6 -6V-13a6 5 0 0 1 12 0V-6M-17 7H17',
  exchanger: `${circle(17)}M-18 0H-10L-5 -8L5 8L10 0H18`,
  filter: 'M-18 0L0 -18L18 0L0 18ZM0 -14V-8M0 -3V3M0 8V14',
  network: 'M-18 -18H18V18H-18ZM-18 0H18M-4 0V-10H18M4 0V10H18',
  pipe: 'M-18 -6H18V6H-18ZM-18 -11V11M18 -11V11M-4 -3L3 0L-4 3',
  pump: `${circle(17)}M-8 -15L17 0L-8 15`,
  stream: 'M-7 -6H1L7 0L1 6H-7Z',
  tank: 'M-18 -14V17H18V-14L0 -18ZM-18 2H18',
  turbine: 'M-18 -8L18 -18V18L-18 8Z',
  valve: 'M-18 -10V10L18 -10V10ZM0 0V-12M-8 -12a8 6 0 0 1 16 0Z',
  vent: 'M-18 -5H-5V-10H5V5H-18ZM-4 -13l-3 -5M0 -13V-19M4 -13l3 -5',
  vessel: 'M-12 -11a12 7 0 0 1 24 0V11a12 7 0 0 1 -24 0ZM-12 4H12M-18 0H-12M12 0H18',
};
