// Work that Node and every browser must answer alike.

/** @param {typeof import("../../src/index.js")} forcings */
export async function work({ interpolate, interpolateTable, loadTable, sim, dopri }) {
  const times = Array.from({ length: 40 }, (_, i) => i + (i % 3) / 7);
  const values = times.map((_, i) => ((i * i) % 11) / 3);
  const at = Array.from({ length: 200 }, (_, i) => i / 4.1 - 3);
  const curves = ["linear", "constant", "natural", "pchip", "mean-preserving"].map((method) =>
    interpolate(times, values, { method, outside: "extend" }),
  );
  // A quote behind a blank brings in csv-parse.
  const table = await loadTable(new Blob(['"time", "rain, mm"\n0,2\n1,4\n']));
  const { out } = sim({ main: () => ({ x: 2 }), init: { x: 0 }, times: [0, 3], solver: dopri });
  return {
    backend: curves[0].backend,
    numbers: curves.map((curve) => [at.map(curve), [...curve.evaluate(at)]]),
    rain: interpolateTable(table).column("rain, mm")(0.5),
    x: Math.round(out.x[1] * 1e6) / 1e6,
  };
}
