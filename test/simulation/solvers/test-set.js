// Problems of the Test Set for IVP Solvers (Mazzia and Magherini, University of Bari), with its values at the last time.

/** The Oregonator, a chemical oscillator. */
export const OREGO = {
  main: (_, [a, b, c]) => [77.27 * (b + a * (1 - 8.375e-6 * a - b)), (c - (1 + a) * b) / 77.27, 0.161 * (a - c)],
  init: [1, 2, 3],
  times: [0, 360],
  reference: [1.000814870318523, 1228.178521549917, 132.0554942846706],
};

/** Each is a rate constant, the species that react, and those that form. Species count from 1. */
const REACTIONS = [
  [0.35, [1], [2, 3]],
  [26.6, [2, 4], [1]],
  [12_300, [5, 2], [1, 6]],
  [8.6e-4, [7], [5, 5, 8]],
  [8.2e-4, [7], [8]],
  [15_000, [7, 6], [5, 8]],
  [1.3e-4, [9], [5, 8, 10]],
  [24_000, [9, 6], [11]],
  [16_500, [11, 2], [1, 10, 12]],
  [9000, [11, 1], [13]],
  [0.022, [13], [1, 11]],
  [12_000, [10, 2], [1, 14]],
  [1.88, [14], [5, 7]],
  [16_300, [1, 6], [15]],
  [4.8e6, [3], [4]],
  [3.5e-4, [4], [16]],
  [0.0175, [4], [3]],
  [1e8, [16], [6, 6]],
  [4.44e11, [16], [3]],
  [1240, [17, 6], [5, 18]],
  [2.1, [19], [2]],
  [5.78, [19], [1, 3]],
  [0.0474, [1, 4], [19]],
  [1780, [19, 1], [20]],
  [3.12, [20], [1, 19]],
];

/** The chemistry of polluted air. */
export const POLLU = {
  main(_, y) {
    const rates = y.map(() => 0);
    for (const [constant, used, formed] of REACTIONS) {
      const rate = used.reduce((product, species) => product * y[species - 1], constant);
      for (const species of used) rates[species - 1] -= rate;
      for (const species of formed) rates[species - 1] += rate;
    }
    return rates;
  },
  init: [0, 0.2, 0, 0.04, 0, 0, 0.1, 0.3, 0.01, 0, 0, 0, 0, 0, 0, 0, 0.007, 0, 0, 0],
  times: [0, 60],
  reference: [
    0.05646255480022769, 0.1342484130422339, 4.139734331099427e-9, 0.005523140207484359, 2.018977262302196e-7,
    1.464541863493966e-7, 0.07784249118997964, 0.3245075353396018, 0.007494013383880406, 1.622293157301561e-8,
    1.135863833257075e-8, 0.002230505975721359, 2.08716288279863e-4, 1.396921016840158e-5, 0.008964884856898295,
    4.352846369330103e-18, 0.006899219696263405, 1.007803037365946e-4, 1.772146513969984e-6, 5.682943292316392e-5,
  ],
};

const diode = (voltage) => 40.67286402e-9 * (Math.exp(17.7493332 * voltage) - 1);

/** A circuit that mixes two signals: seven voltages, then eight currents. */
export const RING_MODULATOR = {
  main(t, [u1, u2, u3, u4, u5, u6, u7, i1, i2, i3, i4, i5, i6, i7, i8]) {
    const bias = u7 + 2 * Math.sin(20_000 * Math.PI * t);
    const [q1, q2, q3, q4] = [
      diode(u3 - u5 - bias),
      diode(u6 - u4 - bias),
      diode(u4 + u5 + bias),
      diode(bias - u3 - u6),
    ];
    return [
      (i1 - i3 / 2 + i4 / 2 + i7 - u1 / 25_000) / 1.6e-8,
      (i2 - i5 / 2 + i6 / 2 + i8 - u2 / 25_000) / 1.6e-8,
      (i3 - q1 + q4) / 2e-12,
      (q2 - q3 - i4) / 2e-12,
      (i5 + q1 - q3) / 2e-12,
      (q4 - q2 - i6) / 2e-12,
      (q1 + q2 - q3 - q4 - u7 / 50) / 1e-8,
      -u1 / 4.45,
      -u2 / 4.45,
      (u1 / 2 - u3 - 17.3 * i3) / 5e-4,
      (u4 - u1 / 2 - 17.3 * i4) / 5e-4,
      (u2 / 2 - u5 - 17.3 * i5) / 5e-4,
      (u6 - u2 / 2 - 17.3 * i6) / 5e-4,
      (0.5 * Math.sin(2000 * Math.PI * t) - u1 - 86.3 * i7) / 2e-3,
      (-u2 - 636.3 * i8) / 2e-3,
    ];
  },
  init: new Array(15).fill(0),
  times: [0, 1e-3],
  reference: [
    -0.02339057358486745, -0.007367485485540825, 0.2582956709291169, -0.406446572128345, -0.4039455665149794,
    0.2607966765422943, 0.1106761861269975, 2.939904342435596e-7, -2.840029933642329e-8, 7.267198267264553e-4,
    7.92948719696084e-4, -7.255283495698965e-4, -7.941401968526521e-4, 7.088495416976114e-5, 2.39005907523657e-5,
  ],
};
