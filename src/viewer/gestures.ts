// What a mouse, a pen or fingers do on a chart. uPlot's own cursor knows only the mouse.
import type uPlot from "uplot";
import type { Range } from "./sample.js";

export interface GestureListener {
  zoomTo(range: Range): void;
  /** The mouse is over an instant, or has left. */
  hover(instant: number | undefined): void;
  /** An instant was clicked or tapped. */
  pin(instant: number): void;
}

const LEAST_DRAG_PIXELS = 8;

/** A pointer that is down: where it started, the instant that was there, and where it is now. */
interface Contact {
  start: number;
  instant: number;
  now: number;
}

/** A tap pins an instant, a drag zooms to its span, and two fingers keep their instants under them. */
export function followGestures(plot: uPlot, listener: GestureListener): void {
  const { over } = plot;
  const contacts = new Map<number, Contact>();
  let isPinching = false;
  const placeOf = ({ clientX }: PointerEvent): number =>
    Math.max(0, Math.min(clientX - over.getBoundingClientRect().left, over.clientWidth));
  const instantAt = (place: number): number => plot.posToVal(place, "x");
  const markSpan = (from: number, to: number): void =>
    plot.setSelect({ left: Math.min(from, to), width: Math.abs(to - from), top: 0, height: over.clientHeight }, false);

  const pinch = ([one, other]: Contact[]): void => {
    const perPixel = (other.instant - one.instant) / (other.now - one.now);
    const from = one.instant - one.now * perPixel;
    if (perPixel > 0 && perPixel < Infinity) listener.zoomTo([from, from + over.clientWidth * perPixel]);
  };

  over.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    over.setPointerCapture(event.pointerId);
    const start = placeOf(event);
    contacts.set(event.pointerId, { start, instant: instantAt(start), now: start });
    isPinching = contacts.size > 1;
    markSpan(0, 0);
  });
  over.addEventListener("pointermove", (event) => {
    const contact = contacts.get(event.pointerId);
    if (contact) contact.now = placeOf(event);
    if (contacts.size > 1) pinch([...contacts.values()]);
    else if (contact && !isPinching) markSpan(contact.start, contact.now);
    if (event.pointerType === "mouse") listener.hover(instantAt(placeOf(event)));
  });
  for (const type of ["pointerup", "pointercancel"] as const) {
    over.addEventListener(type, ({ pointerId }) => {
      const contact = contacts.get(pointerId);
      contacts.delete(pointerId);
      markSpan(0, 0);
      if (!contact || isPinching || type === "pointercancel") return;
      const { start, now, instant } = contact;
      if (Math.abs(now - start) < LEAST_DRAG_PIXELS) listener.pin(instant);
      else listener.zoomTo([instantAt(Math.min(start, now)), instantAt(Math.max(start, now))]);
    });
  }
  over.addEventListener("pointerleave", () => listener.hover(undefined));
}
