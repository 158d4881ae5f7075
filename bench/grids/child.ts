// Times one side. Arguments: the side, the case's name, the file for its results, and the milliseconds to measure for.
import { writeFileSync } from "node:fs";
import { Bench } from "tinybench";
import { CASES, POINTS, trialOf } from "./cases.js";
import { SIDES } from "./sides.js";

const [side, name, results, milliseconds] = process.argv.slice(2);
const time = Number(milliseconds);
const out = new Float64Array(POINTS);
const pass = SIDES[side](CASES[name], trialOf(CASES[name]), out);
const bench = new Bench({ time, iterations: 2, warmupTime: time, warmupIterations: 4, throws: true });
const [{ result }] = bench.add(side, pass, { async: false }).runSync();
if (result.state !== "completed") throw new Error(`${side} did not complete: ${result.state}`);
writeFileSync(results, out);
console.log(result.latency.min);
