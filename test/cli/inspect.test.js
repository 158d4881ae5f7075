import { describe, expect, it } from "vitest";
import { workspace } from "../support/command.js";

const HOUR = 3_600_000;
const { forcings } = workspace({
  "log.csv": `time,level,site
2020-01-01 01:00,2,a
2020-01-01 00:00,-9999,a
2020-01-01 02:00,NA,a
2020-01-01 02:00,4,a
2020-01-01 07:00,5,a
`,
});

describe("forcings inspect", () => {
  it("tells programs of columns, range, spacing, gaps, repeated times and notes", () => {
    expect(JSON.parse(forcings("inspect log.csv --json --missing-values -9999").stdout)).toEqual({
      file: "log.csv",
      rows: 5,
      clock: { unit: "ms", origin: 0 },
      time: { name: "time", first: "2020-01-01", last: "2020-01-01T07:00:00Z", sorted: false },
      spacing: { even: false, min: HOUR, median: HOUR, max: 5 * HOUR },
      gaps: { count: 1, longest: [{ from: "2020-01-01T02:00:00Z", to: "2020-01-01T07:00:00Z", length: 5 * HOUR }] },
      repeated: { count: 1, first: ["2020-01-01T02:00:00Z"] },
      columns: [{ name: "level", values: 3, missing: 2, min: 2, max: 5 }],
      notes: expect.arrayContaining([expect.stringContaining('"site"')]),
    });
  });

  it("tells people the same, with flags in the notes", () => {
    const { stdout } = forcings("inspect log.csv");
    expect(stdout).toMatch(/^rows +5, not in order of time$/m);
    expect(stdout).toMatch(/^spacing +uneven, from 1h to 5h, median 1h$/m);
    expect(stdout).toContain("2020-01-01T02:00:00Z to 2020-01-01T07:00:00Z (5h)");
    expect(stdout).toMatch(/^repeated times +1: 2020-01-01T02:00:00Z$/m);
    expect(stdout).toMatch(/^level +4 +1 +-9999 +5$/m);
    expect(stdout).toContain("--missing-values -9999");
  });

  it("calls a spacing even despite round-off", () => {
    expect(forcings("inspect -", "t,y\n0.1,1\n0.2,1\n0.3,1\n0.4,1\n").stdout).toMatch(/^spacing +even, 0.1$/m);
  });

  it("has no spacing for one row", () => {
    expect(JSON.parse(forcings("inspect - --json", "t,y\n3,7\n").stdout)).toMatchObject({ rows: 1, spacing: null });
  });

  it("does not let a name steer the terminal", () => {
    const { stdout } = forcings("inspect -", "t,a\x1b[2Jb\n0,1\n1,2\n");
    expect(stdout).toContain("a\\x1b[2Jb");
  });
});
