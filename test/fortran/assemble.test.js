import { beforeAll, describe, expect, it } from "vitest";
import { forcingFunctions } from "../../src/index.js";
import { describeWith } from "../support/tools.js";
import { row, STRICT, workshop } from "./workshop.js";

const { write, run, compile, build } = workshop();
const file = write("steps.txt", "time y\n0 60\n10 64\n20 70\n");

describeWith(["gfortran"], "the generated source", () => {
  describe.each([false, true])("with embed: %s", (embed) => {
    const awkward = ["time", "size", "huge", "z", "value", "rwarn", "rexit", "load", "value_at", "forcing_1", "end"];
    const rows = [
      row("atEnd", file, "y", { mode: 0 }),
      row("atStart", file, "y", { mode: 1 }),
      row("between", file, "y", { mode: 7 }),
      row("either", file, "y", { default: true }),
      ...[...awkward, "forcings_rain", "n".repeat(63)].map((name) => row(name, file, "y", { default: true })),
    ];
    const source = forcingFunctions(rows, { embed });
    let drive;
    beforeAll(() => {
      drive = build(source, rows);
    });
    const values = (steps) => drive(steps).map(({ value, error }) => error ?? value);

    it("takes the value at the interval's end for mode 0, at its start for mode 1, and else a line", () => {
      expect(values(["atEnd", "atStart", "between"].map((name) => [name, 5]))).toEqual([64, 60, 62]);
    });

    it.each(["atEnd", "atStart", "between"])("gives a knot its own value from either side, for %s", (name) => {
      const [, fromLeft, , fromRight] = values([5, 10, 15, 10].map((time) => [name, time]));
      expect([fromLeft, fromRight]).toEqual([64, 64]);
    });

    it("returns z unless it is NaN, at any time", () => {
      const zs = [0, -3, Infinity];
      expect(values([...zs.map((z) => ["either", 99, z]), ["either", 5, NaN]])).toEqual([...zs, 62]);
    });

    it("gives NaN for a time that is NaN", () => {
      expect(
        values([
          ["between", 5],
          ["between", NaN],
        ]),
      ).toEqual([62, NaN]);
    });

    it.each([20.3, -0.001, 1700000001, 1e21, -1.5e-7, Infinity])(
      "names the forcing, the file, the range and the time %s outside it, and goes on working",
      (time) => {
        const [outside, inside] = drive([
          ["between", time],
          ["between", 5],
        ]);
        expect(outside.value).toBe(Number.MAX_VALUE);
        expect(outside.error).toContain(`"between" failed: time ${time} is outside the data, which run from 0 to 20`);
        expect(outside.error).toContain(file);
        expect(inside).toEqual({ value: 62 });
      },
    );

    it("takes names that Fortran or the source itself also uses", () => {
      const calls = rows.slice(4).map(({ name }) => [name, 5]);
      expect(values(calls)).toEqual(calls.map(() => 62));
    });

    it("compiles on its own, and shows a model nothing but its functions", () => {
      write("forcings.f95", source);
      compile("-std=f2008", "-pedantic", "-Wall", "-Wextra", "-O2", "-c", "forcings.f95");
      const own = new Set(rows.map(({ name }) => name.toLowerCase()));
      const words = new Set(source.toLowerCase().match(/\b[a-z]\w{0,62}\b/g));
      const locals = [...words].filter((word) => !own.has(word) && !["forcings", "forcings_functions"].includes(word));
      write("model.f95", `use forcings\n${locals.map((word) => `integer :: ${word}\n`).join("")}end\n`);
      compile("-fsyntax-only", "model.f95");
    });

    it.each([
      ["after init", "call forcings_init()", ["-fopenmp"]],
      ["after init, though it was compiled without OpenMP", "call forcings_init()", []],
      ["that load the data on first use", "", ["-fopenmp"]],
    ])("serves OpenMP threads %s", (_, init, flags) => {
      const ramp = write("ramp.txt", `t y\n${Array.from({ length: 2001 }, (_, i) => `${i} ${i * i}\n`).join("")}`);
      write("forcings.f95", forcingFunctions([row("square", ramp, "y", { mode: 1 })], { embed, handlers: true }));
      write(
        "threads.f95",
        `use forcings
        integer :: i, k, wrong = 0
        ${init}
        !$omp parallel do private(k) reduction(+:wrong) num_threads(4)
        do i = 0, 3999999
          k = mod(i/3*7, 2000)
          if (nint(square(k + 0.5d0)) /= k*k) wrong = wrong + 1
        end do
        print '(i0)', wrong
        end`,
      );
      compile(...STRICT, "-O1", ...flags, "-c", "forcings.f95");
      compile("-fopenmp", "threads.f95", "forcings.o", "-o", "threads");
      expect(run("./threads").stdout).toBe("0\n");
    });
  });

  it("brings handlers that print the message and stop, and raises no floating-point exception on the way", () => {
    write("forcings.f95", forcingFunctions([row("y", file, "y")], { handlers: true }));
    write("model.f95", "include 'forcings.f95'\nuse forcings\nprint '(f4.1)', y(5d0)\nprint *, y(21d0)\nend\n");
    compile(...STRICT, "-ffpe-trap=invalid,zero,overflow", "model.f95", "-o", "model");
    const { status, stdout, stderr } = run("./model");
    expect({ status, stdout }).toEqual({ status: 1, stdout: "62.0\n" });
    expect(stderr).toMatch(/^Warning: forcing "y".*\nError: forcing "y" failed: time 21 /);
  });

  it("still tells a z that is NaN under -ffast-math", () => {
    const rows = [row("y", file, "y", { default: true })];
    const results = build(forcingFunctions(rows), rows, ["-O2", "-ffast-math"])([
      ["y", 5],
      ["y", 5, 1],
    ]);
    expect(results).toEqual([{ value: 62 }, { value: 1 }]);
  });
});
