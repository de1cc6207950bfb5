// Elements are made here from nodes and strings, never from HTML, so that a user's text stays text.
import { messageOf } from "../../support/errors.js";

type Child = Node | string;

export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: Child[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export function linkButton(text: string, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", className: "link", onclick }, text);
}

export function legendItem(colour: string, text: string): HTMLElement {
  const swatch = element("span", { className: "swatch" });
  swatch.style.background = colour;
  return element("li", {}, swatch, text);
}

/** Keeps the choice, and leaves alone the options that stay, since the list may be open. */
export function fillSelect(
  select: HTMLSelectElement,
  options: readonly (readonly [value: string, text: string])[],
): void {
  const { value } = select;
  select.length = Math.min(select.length, options.length);
  options.forEach(([own, text], at) => {
    const option = select.options[at] ?? select.appendChild(new Option());
    if (option.value !== own) option.value = own;
    if (option.textContent !== text) option.textContent = text;
  });
  if (options.some(([own]) => own === value)) select.value = value;
  else select.selectedIndex = select.size > 1 ? -1 : 0;
}

/** Shows a message at the top of the page, or takes it away. */
export function notify(text: string): void {
  byId("notice-text").textContent = text;
  byId("notice").hidden = text === "";
}

export const notifyOf = (error: unknown): void => notify(messageOf(error));

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(`The ${what} is on the clipboard.`);
  } catch {
    // A page that comes over plain HTTP has no clipboard.
    notify(text);
    getSelection()?.selectAllChildren(byId("notice-text"));
  }
}

export async function fetchJson<Value>(name: string): Promise<Value> {
  const response = await fetch(name).catch(() => undefined);
  if (!response?.ok) throw new Error(`${name} cannot be loaded. Is the server still running?`);
  return response.json();
}
