// The package's entrance also loads its reader, which needs Node. This file of it does not.
declare module "source-map/lib/source-map-generator.js" {
  export { SourceMapGenerator } from "source-map";
}
