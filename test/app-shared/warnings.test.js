import { describe, expect, it } from "vitest";
import { DAY, hourly, written } from "./support.js";

const HOURS = hourly("2021-01-01", 24, (hour) => hour);
const MONTHS = "date,y\n2021-01-01,1\n2021-02-01,2\n2021-03-01,3\n2021-04-01,4\n";

describe("notes on doubtful settings", () => {
  it.each([
    [{ at: "30", outside: "repeat" }, DAY, /after 23.*period: 24/],
    [{ at: "2021-01-05", outside: "repeat" }, HOURS, /after 23h.*period: 86400000/],
    [{ at: "2021-01-05", outside: "repeat" }, MONTHS, /after 90d.*set option period/],
    [{ step: "6h" }, HOURS, /1h apart.*6h skips rows.*aggregate/],
    [{ step: "2mo" }, MONTHS, /skips rows/],
    [{ step: "1h", measured: "total" }, HOURS, /per millisecond.*timeUnit/],
  ])("are given for %j", async (typed, text, note) => {
    expect((await written(text, typed)).notes).toMatch(note);
  });

  it.each([
    [{ at: "30", period: "24" }, DAY],
    [{ at: "30", outside: "repeat", measured: "mean" }, DAY],
    [{ at: "30", outside: "repeat" }, "t,y\n0,1\n1,5\n2,1\n"],
    [{ step: "0.1" }, "t,y\n0.1,1\n0.2,1\n0.3,1\n0.4,1\n"],
    [{ step: "1mo" }, MONTHS],
  ])("are not given for %j", async (typed, text) => {
    expect((await written(text, typed)).notes).toBe("");
  });
});
