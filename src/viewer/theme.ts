// Colours for the canvases, which follow the system's theme as the style sheet does.
export const DARK_THEME = matchMedia("(prefers-color-scheme: dark)");

/** How far a curve's colour is moved towards white on a dark page, where thin lines would fade. */
const LIGHTENING = 0.3;

/** A colour of six hexadecimal digits, as it suits the theme. */
export function onTheme(colour: string): string {
  const lighter = (digits: string): string =>
    Math.round(255 - (1 - LIGHTENING) * (255 - Number.parseInt(digits, 16))).toString(16);
  return DARK_THEME.matches ? colour.replace(/\w\w/g, lighter) : colour;
}

/** One of the style sheet's colours, which differ by theme, for use on a canvas. */
export function themeColour(name: "ink" | "faint" | "grid" | "border" | "paper"): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
