// Arguments: the side, the case's name, the file of its numbers, and the milliseconds to measure for.
import { readFileSync } from "node:fs";
import { CASES, type Case } from "./cases.js";
import { measure } from "./measure.js";

const [side, name, file, time] = process.argv.slice(2);
const spec = CASES.find((each) => each.name === name) as Case;
const { buffer, byteOffset, length } = readFileSync(file);
console.log(JSON.stringify(await measure(side, spec, new Float64Array(buffer, byteOffset, length / 8), Number(time))));
