// The primitives of stdlib/dom.mz.
//
// What the page answers is tested before Mezzo sees it. Even a standard property may be something else:
// the field of a form that is named `children` hides the form's own property.
import { vetAttribute, vetTag } from "./markup.ts";
import { list, option, type List, type Option } from "./values.ts";

const asText = (value: unknown): string => (typeof value === "string" ? value : "");
const isElement = (value: unknown): value is Element => value instanceof Element;
const asElement = (value: unknown): Option<Element> => option(isElement(value) ? value : undefined);
const asElements = (values: ArrayLike<unknown>): List<Element> => list(Array.from(values).filter(isElement));

function page(): Window {
  if (!globalThis.document) throw Error("the module `dom` needs a web page; `mezzo init --web` lays one out");
  return window;
}

export const tagName = (element: Element): string => asText(element.localName);

/** Gives the element, if its contents may be changed. */
function inert(element: Element): Element {
  vetTag(tagName(element));
  return element;
}

// Finding

export const query = (selector: string) => asElement(page().document.querySelector(selector));
export const queryAll = (selector: string) => asElements(page().document.querySelectorAll(selector));
export const queryIn = (root: Element, selector: string) => asElement(root.querySelector(selector));
export const queryAllIn = (root: Element, selector: string) => asElements(root.querySelectorAll(selector));
export const closest = (element: Element, selector: string) => asElement(element.closest(selector));
export const parent = (element: Element) => asElement(element.parentElement);
export const children = (element: Element) => asElements(element.children);

export function get(selector: string): Element {
  const found = page().document.querySelector(selector);
  if (!isElement(found)) throw Error(`no element matches ${JSON.stringify(selector)}`);
  return found;
}

// Building

export function create(tag: string): Element {
  vetTag(tag);
  return page().document.createElement(tag);
}

export const append = (element: Element, child: Element | string) => inert(element).append(child);
export const prepend = (element: Element, child: Element) => inert(element).prepend(child);
export const remove = (element: Element) => element.remove();
export const getText = (element: Element): string => asText(element.textContent);

export function setText(element: Element, text: string): void {
  inert(element).textContent = text;
}

// Attributes

export const attribute = (element: Element, name: string) => option(element.getAttribute(name));
export const removeAttribute = (element: Element, name: string) => inert(element).removeAttribute(name);
export const hasClass = (element: Element, name: string): boolean => element.classList.contains(name);
export const setClass = (element: Element, name: string, on: boolean) => element.classList.toggle(name, on);

export function setAttribute(element: Element, name: string, value: string): void {
  vetAttribute(tagName(element), name, value);
  element.setAttribute(name, value);
}

export function setStyle(element: Element, property: string, value: string): void {
  (element as HTMLElement).style.setProperty(property, value);
}

// Fields

function isField(element: Element): element is HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement {
  return [HTMLInputElement, HTMLSelectElement, HTMLTextAreaElement].some((sort) => element instanceof sort);
}

export const inputValue = (element: Element): string => (isField(element) ? element.value : "");
export const isChecked = (element: Element): boolean =>
  element instanceof HTMLInputElement && element.checked;
export const focus = (element: Element) => (element as HTMLElement).focus();

export function setInputValue(element: Element, value: string): void {
  if (isField(element)) element.value = value;
}

export function setChecked(element: Element, checked: boolean): void {
  if (element instanceof HTMLInputElement) element.checked = checked;
}

// Events and timers. A subscription is the function that cancels it.

type Subscription = () => void;
type Handler = (event: Event) => void;

export function listen(target: EventTarget, name: string, handler: Handler): Subscription {
  // The browser would take two registrations of one function for one.
  const listener = (event: Event) => void handler(event);
  target.addEventListener(name, listener);
  return () => target.removeEventListener(name, listener);
}

export const listenToWindow = (name: string, handler: Handler) => listen(page(), name, handler);
export const cancel = (subscription: Subscription) => subscription();

export function dispatch(element: Element, name: string): void {
  element.dispatchEvent(new Event(name, { bubbles: true, cancelable: true }));
}

export const target = (event: Event) => asElement(event.target);
export const key = (event: Event): string => asText((event as KeyboardEvent).key);
export const preventDefault = (event: Event) => event.preventDefault();
export const stopPropagation = (event: Event) => event.stopPropagation();

export function pointer(event: Event, element: Element): Option<[number, number]> {
  const { left, top } = element.getBoundingClientRect();
  return option(event instanceof MouseEvent ? [event.clientX - left, event.clientY - top] : undefined);
}

/** A delay beyond 32 bits would count as none. */
const bounded = (milliseconds: number) => Math.max(0, Math.min(milliseconds, 0x7fffffff));

export function after(milliseconds: number, action: () => void): Subscription {
  const timer = setTimeout(action, bounded(milliseconds));
  return () => clearTimeout(timer);
}

export function every(milliseconds: number, action: () => void): Subscription {
  const timer = setInterval(action, bounded(milliseconds));
  return () => clearInterval(timer);
}

export function nextFrame(action: (time: number) => void): Subscription {
  const request = page().requestAnimationFrame(action);
  return () => cancelAnimationFrame(request);
}
