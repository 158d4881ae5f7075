// Draws a made-up lake's summer from eight profiles with holes, as SVG: node examples/draw-lake.js > docs/lake.svg
import { interpolateGrid } from "forcings";

const axes = { time: [0, 30, 55, 90, 120, 145, 180, 210], depth: [0, 3, 6, 10, 15, 22] };
const values = [
  [7, 6.8, 6.4, 5.8, 5.4, 5],
  [12.5, 11.5, 9.5, 7, 5.8, 5.2],
  [17, 16, null, 8.2, 6.2, 5.3],
  [22.5, 21, 16, 9.5, 6.6, 5.5],
  [21.5, 21, 18, null, 7.2, 5.6],
  [18.5, null, 17, 13, 7.8, 5.8],
  [13.2, 13, 12.8, 12, 9, 5.9],
  [7.8, 7.7, 7.6, 7.4, 7, 6.4],
];
const bands = { 7: "#a9c8e6", 9: "#cfe1f0", 11: "#eef0e4", 13: "#fbe3b6", 16: "#f6bd83", 19: "#ec8f60", 22: "#d8604a" };

const [width, height] = [420, 250];
const x = (day) => (45 + 1.7 * day).toFixed(1);
const y = (depth) => (30 + 8.5 * depth).toFixed(1);
const days = Array.from({ length: 141 }, (_, i) => 1.5 * i);

function panel(method, index) {
  const temp = interpolateGrid({ axes, values }, { method, missing: "skip" });
  const profiles = days.map((time) => temp.slice({ time }));
  /** The water that is warmer than a level lies above the depth at which the profile first falls through it. */
  const band = ([level, colour]) => {
    const depths = profiles.map((profile) => (profile(0) <= level ? 0 : (profile.crossings(+level)[0] ?? 22)));
    const floor = days.map((day, i) => `${x(day)} ${y(depths[i])}`).join(" ");
    return `<path d="M${x(0)} ${y(0)} ${floor}V${y(0)}" fill="${colour}"/>`;
  };
  const dot = (day, i) => (depth, j) =>
    `<circle cx="${x(day)}" cy="${y(depth)}" r="2.3"${values[i][j] === null ? ' fill="#fff" stroke="#222"' : ""}/>`;
  return `<g transform="translate(${width * index})"><text x="${x(0)}" y="20" font-weight="bold">${method}</text>
<path d="M${x(0)} ${y(0)}H${x(210)}V${y(22)}H${x(0)}" fill="#7fa9d4"/>
${Object.entries(bands).map(band).join("\n")}
${axes.time.flatMap((day, i) => axes.depth.map(dot(day, i))).join("")}
${[0, 10, 22].map((depth) => `<text x="39" y="${y(depth + 0.5)}" text-anchor="end">${depth} m</text>`).join("")}
${[30, 90, 180].map((day) => `<text x="${x(day)}" y="235" text-anchor="middle">day ${day}</text>`).join("")}</g>`;
}

const key = ([level, colour], i) =>
  `<rect x="${150 + 85 * i}" y="${height}" width="16" height="12" fill="${colour}"/><text x="${170 + 85 * i}" y="${height + 11}">≥ ${level} °C</text>`;
const size = `width="${2 * width}" height="${height + 22}"`;
console.log(`<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13" fill="#222">
<title>A lake's temperature over time and depth, under two methods</title><rect ${size} fill="#fff"/>
${["linear", "natural"].map(panel).join("\n")}
${Object.entries(bands).map(key).join("")}
</svg>`);
