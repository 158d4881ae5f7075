// Draws one series under twelve methods, as SVG: node examples/draw-methods.js > docs/methods.svg
import { interpolate } from "forcings";

const times = [0, 1, 2, 3, 3.6, 5, 6, 7, 8];
const values = [1, 0, 0, 0, 6, 5, 1, 2, 1];
const methods = [
  "linear",
  "constant",
  "next",
  "nearest",
  "natural",
  "periodic",
  "akima",
  "makima",
  "pchip",
  "steffen",
  "smoothing",
  "mean-preserving",
];

const [width, height, perRow] = [210, 140, 4];
const x = (time) => (15 + 22.5 * time).toFixed(1);
const y = (value) => (113 - 11 * value).toFixed(1);
const samples = Array.from({ length: 241 }, (_, i) => i / 30);

function panel(method, index) {
  const isMean = method === "mean-preserving";
  const lambda = method === "smoothing" ? 0.1 : undefined;
  const curve = interpolate(times, isMean ? values.slice(0, -1) : values, { method, lambda }).evaluate(samples);
  const data = isMean
    ? times.slice(1).map((end, i) => `<path d="M${x(times[i])} ${y(values[i])}H${x(end)}" stroke="#222"/>`)
    : times.map((time, i) => `<circle cx="${x(time)}" cy="${y(values[i])}" r="2.3"/>`);
  return `<g transform="translate(${width * (index % perRow)} ${height * Math.floor(index / perRow)})">
<text x="15" y="20" font-weight="bold">${method}</text><path d="M${x(0)} ${y(0)}H${x(8)}" stroke="#ccc"/>
<polyline points="${samples.map((time, i) => `${x(time)},${y(curve[i])}`).join(" ")}" fill="none" stroke="#0b6bcb" stroke-width="1.6"/>
${data.join("")}</g>`;
}

const size = `width="${width * perRow}" height="${(height * methods.length) / perRow}"`;
console.log(`<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13" fill="#222">
<title>One series under twelve methods</title><rect ${size} fill="#fff"/>
${methods.map(panel).join("\n")}
</svg>`);
