// Compiled, never run. A line under @ts-expect-error must be refused.
import {
  dopri,
  euler,
  type Firing,
  type Interpolant,
  interpolate,
  iteration,
  type Model,
  type OdeSolver,
  observer,
  type RunningModel,
  recorder,
  rk4,
  type Stats,
  setObserver,
  sim,
  startSim,
  stiff,
} from "forcings";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Wanted>(...proof: Same<Actual, Wanted> extends true ? [] : [never]): void;
};

const times = { from: 0, to: 10, by: 1 };
const rain = interpolate([0, 10], [1, 2]);

// State, parms, inputs and out follow from the model.
const pond = sim({
  main: (time, state, parms, inputs) => {
    typeOf(state).is<{ store: number }>();
    typeOf(parms.leak).is<number>();
    typeOf(inputs.rain).is<typeof rain>();
    // @ts-expect-error
    parms.leek;
    return { store: inputs.rain(time) - parms.leak * state.store };
  },
  init: { store: 0 },
  parms: { leak: 0.1 },
  inputs: { rain },
  times,
  solver: dopri,
  rtol: 1e-8,
});
typeOf(pond.out).is<{ time: number[]; store: number[] }>();
typeOf(pond.parms.leak).is<number>();
typeOf(sim(pond).out.store).is<number[]>();

typeOf(sim({ main: (_, n, parms) => n + parms.DELTAT, init: 0, times }).out).is<{ time: number[]; V1: number[] }>();
typeOf(sim({ main: (_, [x, v]) => [v, -x], init: [1, 0], times, solver: rk4 }).out.V2).is<number[]>();
typeOf(sim({ main: (_, state) => state, init: { x: [0] }, times, solver: iteration }).out).is<{ x: number[] }[]>();
typeOf(rk4({ main: (_, { x }) => ({ x: -x }), init: { x: 1 }, times }).x).is<number[]>();

// @ts-expect-error
sim({ main: () => ({ y: 1 }), init: { x: 1 }, times });
// @ts-expect-error
sim({ main: (_, x) => x, init: 1, times, rtoll: 1 });

// Out follows the observer, whether it stands on the model or is set, replaced or cleared later.
typeOf(sim({ main: (_, x) => x, init: [1], times, observer: (x) => ({ n: x.length }) }).out.n).is<number[]>();
typeOf(sim({ main: (_, x) => x, init: [1], times, observer: () => {} }).out).is<null>();

const walk = { main: (_: number, state: { x: number[] }) => state, init: { x: [0] }, parms: { speed: 1 }, times };
setObserver(walk, (state, _time, _i, _out, y) => ({ far: state.x[0] * y.parms.speed }));
typeOf(sim(walk).out).is<{ time: number[]; far: number[] }>();
setObserver(walk, (state) => state.x.join());
typeOf(sim(walk).out).is<string[]>();
setObserver(walk, null);
typeOf(sim(walk).out).is<{ x: number[] }[]>();
observer(walk)?.length;

// A model that stands alone gets its types from an annotation.
const growth: Model<{ n: number }, { r: number }> = {
  main: (_, { n }, { r, DELTAT }) => ({ n: n + r * n * DELTAT }),
  init: { n: 1 },
  parms: { r: 0.1 },
  times: [0, 1],
  initfunc: (model) => ({ ...model, init: { n: model.parms.r } }),
};
typeOf(sim(growth).out.n).is<number[]>();
setObserver(growth, ({ n }, _time, i, _out, y) => (i % 2 ? n * y.parms.r : undefined));
typeOf(sim(growth).out).is<{ time: number[]; V1: number[] } | null>();

const fed: Model<{ n: number }, { r: number }, { food: Interpolant }, { log: number }> = {
  main: (time, { n }, { r }, { food }) => ({ n: r * food(time) * n }),
  init: { n: 1 },
  parms: { r: 2 },
  inputs: { food: interpolate([0, 2], [1, 3]) },
  times: [0, 1, 2],
  solver: dopri,
  observer: ({ n }) => ({ log: Math.log(n) }),
};
typeOf(sim(fed).out).is<{ time: number[]; log: number[] }>();

// Initfunc sees the same types.
const seeded = sim({
  init: { n: 0 },
  parms: { count: 3 },
  initfunc: (model) => ({ ...model, init: { n: model.parms.count } }),
  main: (_, state) => ({ n: state.n + 1 }),
  times,
});
typeOf(seeded.out.n).is<number[]>();

// With a solver of one's own, out is what that returns.
typeOf(sim({ main: (_, x) => x, init: 1, times, solver: (model) => model.times.map(String) }).out).is<string[]>();
const own = sim({
  main: (_, state) => state,
  init: { x: 1 },
  times,
  solver: (model) => {
    const log = recorder(model);
    for (const time of model.times) log.record(model.main(time, model.init, model.parms, model.inputs), time);
    return log.out;
  },
});
typeOf(own.out.x).is<number[]>();
const count = (model: RunningModel<number>): number => model.times.length;
typeOf(sim({ main: (_, x) => x, init: 1, times, solver: count }).out).is<number>();

// The order of keys does not matter.
const one = { n: 1 };
typeOf(sim({ main: (_, s) => s, init: one, times, solver: dopri, observer: (s) => ({ z: s.n }) }).out.z).is<number[]>();
typeOf(sim({ observer: (s) => ({ z: s.n }), solver: stiff, times, main: (_, s) => s, init: one }).out.z).is<number[]>();
const backwards = sim({
  solver: rk4,
  events: [{ when: (t, s, parms, inputs) => s.n - parms.k * inputs.rain(t), stop: true }],
  initfunc: (model) => ({ ...model, init: { n: model.parms.k } }),
  observer: (s, _time, _i, _out, y) => ({ z: s.n * y.parms.k }),
  main: (t, s, parms, inputs) => ({ n: inputs.rain(t) - parms.k * s.n }),
  atol: { n: 1e-9 },
  times,
  inputs: { rain: interpolate([0, 10], [1, 2]) },
  parms: { k: 1 },
  init: { n: 1 },
});
typeOf(backwards.out.z).is<number[]>();
typeOf(backwards.fired).is<Firing[]>();
typeOf(sim({ solver: (m) => m.times, observer: (s) => ({ z: s.n }), main: (_, s) => s, init: one, times }).out).is<
  number[]
>();

// The second argument knows the model, and its solver and observer decide out.
typeOf(sim(pond, { solver: stiff, rtol: 1e-8, atol: { store: 1 }, parms: { leak: 1 } }).out.store).is<number[]>();
typeOf(sim(pond, { solver: stiff, observer: ({ store }) => ({ full: store }) }).out.full).is<number[]>();
typeOf(sim(pond, { solver: (model) => model.times.map(String) }).out).is<string[]>();
typeOf(sim(walk, { times: [0, 1] }).out).is<{ x: number[] }[]>();
typeOf(sim(backwards, { observer: null }).out.n).is<number[]>();
typeOf(sim(backwards, { maxStep: 1 }).out.z).is<number[]>();
typeOf([pond].map(sim)[0].out.store).is<number[]>();
sim(pond, { events: [{ at: times, apply: (_, { store }, { leak }) => ({ store: store + leak }) }] });
// @ts-expect-error
sim(pond, { rtoll: 1 });
// @ts-expect-error
sim(pond, { init: { stor: 1 } });
// @ts-expect-error
sim(pond, { events: [{ at: [1], apply: () => ({ stor: 1 }) }] });
// @ts-expect-error
sim(pond, { events: [{ at: [1], when: () => 1 }] });
// @ts-expect-error
sim(pond, { events: [{ when: (_, { store }) => store > 1 }] });

// A result has its last state, its work, and the state at any time.
typeOf(backwards.state).is<{ n: number }>();
typeOf(backwards.stats).is<Stats>();
typeOf(own.stats).is<Stats | undefined>();
typeOf(sim(pond, { dense: true, onWarning: (message) => message.length }).at(2)).is<{ store: number }>();

// A run that goes on has the model's types.
const run = startSim(pond, { solver: euler }).advance(2);
typeOf(run.out).is<{ time: number[]; store: number[] }>();
run.state = { store: run.state.store + run.parms.leak * run.inputs.rain(run.time) };
// @ts-expect-error
run.state = { stor: 1 };
// @ts-expect-error
run.time = 3;

// Under an ODE solver, arrays in a record give columns of arrays.
const layers = sim({
  main: (_, { S, total }) => ({ S: S.map((s) => -s), total }),
  init: { S: [1, 2], total: 0 },
  times,
  solver: stiff,
  atol: { S: 1e-9, total: 1e-6 },
  nonNegative: ["S"],
});
typeOf(layers.out.S).is<number[][]>();
typeOf(layers.out.total).is<number[]>();
typeOf(sim(layers, { observer: ({ S }) => ({ top: S.slice(1) }) }).out.top).is<number[][]>();
typeOf(dopri({ main: (_, s) => s, init: { S: [1] }, times }).S).is<number[][]>();
// @ts-expect-error
sim(layers, { nonNegative: ["I"] });
const column: Model<{ S: number[] }, unknown, unknown, { S: number[] }, OdeSolver> = {
  main: (_, state) => state,
  init: { S: [1] },
  times,
  solver: dopri,
};
typeOf(sim(column).out.S).is<number[][]>();

// Past and history have the state's shape.
sim({
  main: (time, _state, _parms, _inputs, past) => ({ n: -past(time - 1).n }),
  events: [{ when: (time, _state, _parms, _inputs, past) => past(time - 1).n }],
  history: (time) => ({ n: time }),
  delays: [1],
  init: { n: 1 },
  times,
  solver: dopri,
});
// @ts-expect-error
sim(pond, { delays: [1], history: { stor: 1 } });
