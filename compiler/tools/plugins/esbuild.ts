// `import mezzo from "mezzo/esbuild"`
import { dirname, resolve } from "node:path";
import type { Location, OnLoadResult, PartialMessage, Plugin } from "esbuild";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../source/source.ts";
import { withInlineMap } from "../bundling/served.ts";
import { portable } from "../node/host.ts";
import type { PluginOptions } from "./options.ts";
import { Programs, VIRTUAL } from "./programs.ts";

const NAMESPACE = "mezzo";

/** Lets JavaScript import `.mz` files. */
export default function mezzo(options: PluginOptions = {}): Plugin {
  const programs = new Programs(options);
  const idOf = (path: string, namespace: string) =>
    namespace === NAMESPACE ? VIRTUAL + path : portable(path);

  function load(id: string): OnLoadResult {
    const { module, diagnostics, consulted } = programs.load(id);
    return {
      contents: module ? withInlineMap(module) : "",
      resolveDir: resolve(dirname(programs.sourceOf(id))),
      errors: diagnostics.filter(({ severity }) => severity === "error").map(messageOf),
      warnings: diagnostics.filter(({ severity }) => severity !== "error").map(messageOf),
      watchFiles: consulted.map((path) => resolve(path)),
    };
  }

  return {
    name: "mezzo",
    setup(build) {
      build.onStart(() => programs.forget());
      build.onResolve({ filter: /^\.\.?\/.*\.mjs$/ }, ({ path, importer, namespace }) => {
        if (namespace !== NAMESPACE && !importer.endsWith(".mz")) return undefined;
        const id = programs.resolve(path, idOf(importer, namespace));
        if (id === undefined) return undefined;
        return id.startsWith(VIRTUAL)
          ? { path: id.slice(VIRTUAL.length), namespace: NAMESPACE }
          : { path: resolve(id) };
      });
      for (const files of [
        { filter: /\.mz$/, namespace: "file" },
        { filter: /./, namespace: NAMESPACE },
      ]) {
        build.onLoad(files, ({ path, namespace }) => load(idOf(path, namespace)));
      }
    },
  };
}

function messageOf({ code, message, span, related = [], notes = [], hint }: Diagnostic): PartialMessage {
  return {
    text: `${message} [${code}]`,
    location: locationOf(span),
    notes: [
      ...related.map(({ span, message }) => ({ text: message, location: locationOf(span) })),
      ...[...notes, ...(hint ? [hint] : [])].map((text) => ({ text })),
    ],
  };
}

/** esbuild counts columns from 0, in bytes. */
function locationOf({ source, start, end }: Span): Partial<Location> {
  const { line, column } = source.positionAt(start);
  const lineText = source.text.slice(source.lineStarts[line - 1], source.lineStarts.at(line)).trimEnd();
  const before = lineText.slice(0, column - 1);
  const marked = lineText.slice(before.length, before.length + end - start);
  return {
    file: source.path,
    line,
    lineText,
    column: Buffer.byteLength(before),
    length: Buffer.byteLength(marked),
  };
}
