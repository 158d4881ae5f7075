import { describe, expect, it } from "vitest";
import { copy } from "../../src/simulation/copy.js";

describe("the copy of a state", () => {
  class Animal {
    meals = [1];
  }
  const make = () => ({
    grid: [Float32Array.of(1), Buffer.from([1])],
    byName: new Map([["a", new Animal()]]),
    herd: new Set([new Animal()]),
    bare: Object.assign(Object.create(null), { list: [1] }),
    born: new Date(1),
    mixed: [1, [1]],
    rule: Math.abs,
  });

  it("keeps classes and collections, and shares nothing that can change", () => {
    const original = make();
    const made = copy(original);
    expect(made).toStrictEqual(original);
    for (const row of made.grid) row[0] = 2;
    for (const animal of [...made.byName.values(), ...made.herd]) animal.meals.push(2);
    made.bare.list.push(2);
    made.born.setTime(2);
    made.mixed[1].push(2);
    expect(original).toStrictEqual(make());
  });

  it("keeps a ring of 100,000 linked individuals a ring", () => {
    const ring = Array.from({ length: 1e5 }, () => ({ next: null }));
    for (const [i, one] of ring.entries()) one.next = ring[(i + 1) % ring.length];
    const made = copy(ring);
    expect(made.every((one, i) => one !== ring[i] && one.next === made[(i + 1) % made.length])).toBe(true);
  });

  it("shares objects that a copy would break", () => {
    class Counter {
      #count = 0;
      next() {
        return ++this.#count;
      }
    }
    const original = [new Counter(), new (class extends Counter {})(), new WeakMap(), /a/];
    expect(copy(original).map((part, i) => part === original[i])).toEqual([true, true, true, true]);
  });
});
