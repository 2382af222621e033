// `import mezzo from "mezzo/vite"`
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin } from "vite";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { render } from "../../diagnostics/render.ts";
import type { PluginOptions } from "./options.ts";
import { Programs, VIRTUAL } from "./programs.ts";

/** Keeps other plugins away from a module that is no file. */
const HIDDEN = "\0";

/** Lets JavaScript import `.mz` files. A change to one reloads the page, and an error shows in the overlay. */
export default function mezzo(options: PluginOptions = {}): Plugin {
  const programs = new Programs(options);
  return {
    name: "mezzo",
    enforce: "pre",
    buildStart: () => programs.forget(),
    watchChange: () => programs.forget(),
    configureServer: ({ watcher }) =>
      void watcher.add((options.include ?? []).map((folder) => resolve(folder))),

    resolveId(specifier, importer) {
      if (specifier.startsWith(HIDDEN + VIRTUAL)) return specifier;
      const from = importer && ownId(importer);
      if (!from) return null;
      const id = programs.resolve(specifier, from);
      if (id === undefined) return this.resolve(specifier, programs.sourceOf(from), { skipSelf: true });
      return id.startsWith(VIRTUAL) ? HIDDEN + id : id;
    },

    load(viteId) {
      const id = ownId(viteId);
      if (id === undefined) return null;
      const { module, diagnostics, consulted } = programs.load(id);
      // The development server watches whole folders by itself.
      if (this.environment.mode !== "dev")
        consulted.filter(existsSync).forEach((path) => this.addWatchFile(path));
      if (module === undefined) return this.error(overlayOf(diagnostics));
      for (const diagnostic of diagnostics) this.warn(render(diagnostic));
      return module;
    },

    // A change to one module can change the code of others, into which it was inlined, and a module's
    // state cannot be carried over. So all are dropped, and the page starts again.
    hotUpdate({ file, timestamp }) {
      if (!/\.mzi?$/.test(file)) return undefined;
      const { moduleGraph, hot } = this.environment;
      for (const [id, module] of moduleGraph.idToModuleMap) {
        if (ownId(id) !== undefined) moduleGraph.invalidateModule(module, new Set(), timestamp);
      }
      hot.send({ type: "full-reload" });
      return [];
    },
  };
}

/** An id with a query, such as `?raw`, is Vite's own business. */
function ownId(id: string): string | undefined {
  if (id.startsWith(HIDDEN + VIRTUAL)) return id.slice(HIDDEN.length);
  return id.endsWith(".mz") ? id : undefined;
}

function overlayOf(diagnostics: readonly Diagnostic[]) {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const { message, span } = errors[0];
  const loc = { file: span.source.path, ...span.source.positionAt(span.start) };
  return { message, id: loc.file, loc, frame: errors.map((error) => render(error)).join("\n\n"), stack: "" };
}
