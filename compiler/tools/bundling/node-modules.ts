// Lets JavaScript that was written for Node go into an ES module: Node's own modules stay imports, however
// they are spelt, and a `require` of something that stays outside becomes an `import` of it.
import { isBuiltin } from "node:module";
import type { OnResolveArgs, Plugin, PluginBuild } from "esbuild";

const REQUIRED = "required";
/** Marks the plugin's own question, so that it is left to esbuild. */
const ASKING = Symbol("asking");

export const nodeModules: Plugin = {
  name: "node-modules",
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, async (request) => {
      const { path, kind, namespace, pluginData } = request;
      if (namespace === REQUIRED) return { path, external: true };
      if (pluginData === ASKING || !(await staysOutside(request, build))) return undefined;
      return kind === "require-call" ? { path, namespace: REQUIRED } : { path, external: true };
    });
    build.onLoad({ filter: /./, namespace: REQUIRED }, ({ path }) => ({
      contents: `import whole from ${JSON.stringify(path)};\nmodule.exports = whole;\n`,
    }));
  },
};

async function staysOutside({ path, kind, resolveDir }: OnResolveArgs, build: PluginBuild): Promise<boolean> {
  if (path.startsWith("node:")) return true;
  if (kind !== "require-call" && !isBuiltin(path)) return false;
  // A page may have a package, such as `buffer`, in the place of Node's module.
  const { external, errors } = await build.resolve(path, { kind, resolveDir, pluginData: ASKING });
  return errors.length > 0 ? isBuiltin(path) : external;
}
