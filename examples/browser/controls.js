// Sliders and charts, with no library. Nothing here is special to forcings.

const [GREY, GRID, BLUE] = ["#8a939e", "#8a939e40", "#2b8fd0"];
const MARGIN = { left: 32, bottom: 18, top: 8 };

/** Calls `onChange` with the values of a form's sliders: now, and at most once a frame while they move or the window is resized. */
export function followSliders(form, onChange) {
  const sliders = [...form.querySelectorAll("input")];
  const report = () => {
    for (const slider of sliders) slider.nextElementSibling.value = slider.value;
    onChange(Object.fromEntries(sliders.map(({ name, valueAsNumber }) => [name, valueAsNumber])));
  };
  form.addEventListener("input", oncePerFrame(report));
  addEventListener("resize", oncePerFrame(report));
  report();
}

/** A function that has `work` done before the next frame, however often it is called until then. */
export function oncePerFrame(work) {
  let frame;
  return () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(work);
  };
}

/** Draws `values` in blue over `reference` in grey. `ticks` holds pairs of a time and its label. */
export function drawChart(canvas, { times, values, reference, span: [from, to] = [times[0], times.at(-1)], ticks }) {
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);

  const [least, most] = [Math.min(0, ...values, ...reference), Math.max(...values, ...reference)];
  const step = [10, 20, 50, 100, 200, 500].find((each) => 4 * each >= most - least);
  const [low, high] = [Math.floor(least / step) * step, Math.ceil(most / step) * step];
  const x = (time) => MARGIN.left + ((time - from) / (to - from)) * (width - MARGIN.left);
  const y = (value) => MARGIN.top + ((high - value) / (high - low)) * (height - MARGIN.top - MARGIN.bottom);

  context.font = "12px system-ui";
  for (let value = low; value <= high; value += step) {
    context.fillStyle = GRID;
    context.fillRect(MARGIN.left, Math.round(y(value)), width, 1);
    context.fillStyle = GREY;
    context.fillText(value, 0, y(value) + 4);
  }
  for (const [time, label] of ticks) context.fillText(label, x(time), height - 2);
  for (const [series, colour] of [
    [reference, GREY],
    [values, BLUE],
  ]) {
    context.beginPath();
    for (let i = 0; i < times.length; i++) context.lineTo(x(times[i]), y(series[i]));
    context.strokeStyle = colour;
    context.stroke();
  }
}
