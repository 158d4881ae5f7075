import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sim } from "../../src/index.js";
import { expectRefusal } from "../support/numbers.js";

const timesOf = (times) => sim({ main: () => 0, init: 0, times }).out.time;

describe("a model's times", () => {
  it.each([
    [{ from: 0, to: 0.3, by: 0.1 }, [0, 0.1, 0.2, 0.3]],
    [{ from: 0, to: 2.1, by: 0.7 }, [0, 0.7, 1.4, 2.1]],
    [{ from: 0, to: 5, by: 2 }, [0, 2, 4]],
    [{ from: 3, to: 3, by: 1 }, [3]],
    [{ from: new Date(0), to: new Date(2000), by: 1000 }, [0, 1000, 2000]],
    [new Int32Array([-1, 4]), [-1, 4]],
    [[new Date(5)], [5]],
  ])("%j gives %j", (times, wanted) => expect(timesOf(times)).toEqual(wanted));

  it("reach the end of any decimal range, and do not drift", () => {
    const whole = (min, max) => fc.integer({ min, max });
    const reaches = (first, step, count, digits) => {
      const [from, to, by] = [first, first + step * count, step].map((value) => value / 10 ** digits);
      const wanted = Array.from({ length: count }, (_, i) => from + i * by);
      expect(timesOf({ from, to, by })).toEqual([...wanted, to]);
    };
    fc.assert(fc.property(whole(-2e12, 2e12), whole(1, 999), whole(1, 300), whole(0, 6), reaches), { seed: 1 });
  });

  it.each([
    [undefined, "bad-option", /option times is undefined/],
    [{ from: 0, to: 1 }, "bad-option", /times.by is undefined/],
    [{ from: 0, to: 1, by: 0 }, "bad-option", /times.by is 0/],
    [{ from: 0, to: 1, step: 1 }, "bad-option", /no option "step"/],
    [{ from: 1, to: 0, by: 1 }, "bad-option", /times.to is 0/],
    [{ from: "0", to: 1, by: 1 }, "bad-option", /times.from is "0"/],
    [{ from: 0, to: Infinity, by: 1 }, "bad-option", /times.to is Infinity/],
    [{ from: 0, to: 1, by: 1e-12 }, "too-large", /over the limit/],
    [{ from: 1e17, to: 1e17 + 64, by: 1 }, "bad-data", /index 1 of times/],
    [[], "bad-data", /times is empty/],
    [[0, 2, 2], "bad-data", /index 2 of times is 2, which is not after 2/],
    [[0, NaN], "bad-data", /index 1 of times is NaN/],
  ])("%j is refused", (times, code, message) => expectRefusal(() => timesOf(times), code, message));
});
