// The address of the page carries the program, in its fragment, which no server ever sees.

/** A sample, an edited text, or both: an edited sample still imports what the sample does. */
export interface Address {
  readonly sample?: string;
  readonly text?: string;
}

/** A short link can unpack to any size. */
const MOST_BYTES = 4_000_000;

export async function toFragment({ sample, text }: Address): Promise<string> {
  const fields = new URLSearchParams();
  if (sample !== undefined) fields.set("sample", sample);
  if (text !== undefined) fields.set("code", await pack(text));
  return `#${fields}`;
}

/** Throws when the link is damaged. */
export async function fromFragment(fragment: string): Promise<Address> {
  const fields = new URLSearchParams(fragment.slice(1));
  const code = fields.get("code");
  return { sample: fields.get("sample") ?? undefined, text: code === null ? undefined : await unpack(code) };
}

async function pack(text: string): Promise<string> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function unpack(code: string): Promise<string> {
  const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (one) =>
    one.charCodeAt(0),
  );
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_BYTES) controller.error(new RangeError("the program is too large"));
      else controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream.pipeThrough(bounded)).text();
}
