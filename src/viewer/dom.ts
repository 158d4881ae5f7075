/** An element of page.html. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** A new element. Strings among its children are text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Shows a text in an element, which is hidden while there is none. */
export function showText(id: string, text: string): void {
  Object.assign(byId(id), { textContent: text, hidden: text === "" });
}

/** Hands an element's colour to the style sheet. */
export function coloured<Kind extends HTMLElement>(element: Kind, colour: string): Kind {
  element.style.setProperty("--colour", colour);
  return element;
}
