// Keeps text from becoming HTML or script. Every change that runtime/dom.ts makes is vetted here.

/** The elements that run their text, load code, or can redirect a URL behind our back. */
const ACTIVE = /^(script|base|meta|object|embed|animate|set)$/i;

/** The attributes whose value is code or HTML. */
const CODE = /^(on.*|srcdoc)$/i;

/** The attributes whose value is a URL that the browser may show as a document. */
const ADDRESS = /^(.*:)?(href|src|action|formaction|data)$/i;

/** Tells whether a URL is relative or has a harmless scheme, as the browser itself would read it. */
export function isSafeUrl(url: string): boolean {
  const base = "https://localhost/";
  return URL.canParse(url, base) && /^(https?|mailto|tel):$/.test(new URL(url, base).protocol);
}

export function vetTag(tag: string): void {
  if (ACTIVE.test(tag))
    throw Error(`dom neither makes nor changes a <${tag}> element, which could run text as code`);
}

export function vetAttribute(tag: string, name: string, value: string): void {
  vetTag(tag);
  if (CODE.test(name))
    throw Error(`dom does not set the attribute \`${name}\`, whose text would run as code`);
  // An <img> runs no script, whatever its data.
  const picture = tag === "img" && /^(data:image\/|blob:)/i.test(value);
  if (ADDRESS.test(name) && !picture && !isSafeUrl(value)) {
    throw Error(`dom does not set \`${name}\` to ${JSON.stringify(value)}; test a URL with dom::is_safe_url`);
  }
}
