// Draws what the options for a value's meaning change, as SVG: node examples/draw-meanings.js > docs/meanings.svg
import { interpolate } from "forcings";

const panels = [
  {
    title: "A logger's hourly means",
    times: [1, 2, 3, 4, 5],
    values: [2, 8, 6, 0, 5],
    options: { measured: "mean", stamp: "end" },
    ticks: [0, 4, 8],
  },
  {
    title: "Rain in uneven intervals",
    times: [0, 2, 2.5, 4, 5],
    values: [4, 4, 0, 3, 0],
    options: { measured: "total" },
    ticks: [0, 4, 8],
  },
  {
    title: "Ice cover, in percent",
    times: [0, 1, 2, 3, 4, 5],
    values: [0, 5, 95, 100, 20, 0],
    plain: { method: "natural" },
    options: { limits: [0, 100] },
    ticks: [0, 50, 100],
  },
  {
    title: "Wind direction",
    times: [0, 1, 2, 3, 4, 5],
    values: [290, 340, 20, 50, 330, 300],
    options: { angle: 360 },
    ticks: [0, 180, 360],
  },
];

const [width, height, perRow, lastTime] = [420, 210, 2, 5];
const [grey, blue] = ["#999", "#0b6bcb"];
const x = (time) => (45 + 70 * time).toFixed(1);

/** A path that lifts the pen at each jump. */
function pathOf(f, y) {
  const [first, last] = [f.domain[0], Math.min(f.domain[1], lastTime)];
  const joints = [first, ...f.breaks(first, last), last];
  return joints.slice(1).map((end, i) => {
    const count = Math.ceil(12 * (end - joints[i]));
    const times = Array.from({ length: count }, (_, k) => joints[i] + ((end - joints[i]) * k) / count);
    return `M${times.map((time) => `${x(time)},${y(f(time))}`).join(" ")} ${x(end)},${y(f.leftLimit(end))}`;
  });
}

function panel({ title, times, values, plain, options, ticks }, index) {
  const y = (value) => (180 - (115 * value) / ticks.at(-1)).toFixed(1);
  const curve = (f, style) => `<path d="${pathOf(f, y).join("")}" fill="none" ${style}/>`;
  const tick = (value) =>
    `<path d="M${x(0)} ${y(value)}H${x(lastTime)}" stroke="#e4e4e4"/><text x="36" y="${y(value)}" dy="4" text-anchor="end">${value}</text>`;
  const code = Object.entries(options).map(([name, value]) => `${name}: ${JSON.stringify(value).replace(",", ", ")}`);
  return `<g transform="translate(${width * (index % perRow)} ${height * Math.floor(index / perRow)})">
<text x="45" y="20" font-weight="bold">${title}</text>
<text x="45" y="38" font-family="monospace" fill="${blue}">${code.join(", ")}</text>
${ticks.map(tick).join("")}
${curve(interpolate(times, values, plain), `stroke="${grey}" stroke-width="1.3" stroke-dasharray="4 3"`)}
${curve(interpolate(times, values, { ...plain, ...options }), `stroke="${blue}" stroke-width="2.2"`)}
${times.map((time, i) => `<circle cx="${x(time)}" cy="${y(values[i])}" r="3"/>`).join("")}</g>`;
}

const size = `width="${width * perRow}" height="${(height * panels.length) / perRow}"`;
console.log(`<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13" fill="#222">
<title>Four series, with and without the option that says what their values mean</title><rect ${size} fill="#fff"/>
${panels.map(panel).join("\n")}
</svg>`);
