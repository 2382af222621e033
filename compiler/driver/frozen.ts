// The library's interfaces ship already resolved, so that no run has to parse them. An interface is a graph
// of objects, with cycles, that points into the interfaces it imports. Frozen, it is a table of those objects
// as JSON, in which a pointer is the name of a table and a row.
import type { Interface } from "../2-resolve/tree.ts";
import * as types from "../2-resolve/types.ts";
import { Source } from "../source/source.ts";

type Pointer = readonly [row: number, table?: string];
type Cell = string | number | boolean | Pointer;
type Row =
  | readonly ["object", Record<string, Cell>]
  | readonly ["array" | "map", Cell[]]
  | readonly ["source", path: string, text: string];

/** The objects of one interface, starting with itself and its `ModuleId`. */
export type Table = readonly object[];

/** The constant types, such as `BOTTOM`, are known by their identity. They make a table that is never frozen. */
const CONSTANTS = "";
const constants: Table = Object.entries(types)
  .sort()
  .map(([, constant]) => constant);

/** Freezes interfaces that were resolved together, and all that they import. Gives the JSON by module name. */
export function freeze(interfaces: readonly Interface[]): Map<string, string> {
  const frozen = new Map<string, string>();
  const places = new Map(constants.map((constant, row) => [constant, { row, table: CONSTANTS }]));
  const visit = (root: Interface): void => {
    if (places.has(root)) return;
    root.imports.forEach(visit);
    const table = root.module.name;
    const objects: object[] = [];
    const cellOf = (value: unknown): Cell => {
      if (typeof value !== "object" || value === null) return value as Cell;
      const place = places.get(value) ?? { row: objects.push(value) - 1, table };
      places.set(value, place);
      return place.table === table ? [place.row] : [place.row, place.table];
    };
    [root, root.module].forEach(cellOf);
    const rows: Row[] = [];
    // Making a row adds the objects that it points to.
    for (const object of objects) rows.push(rowOf(object, cellOf));
    frozen.set(table, JSON.stringify(rows));
  };
  interfaces.forEach(visit);
  return frozen;
}

function rowOf(object: object, cellOf: (value: unknown) => Cell): Row {
  if (object instanceof Source) return ["source", object.path, object.text];
  if (object instanceof Map) return ["map", [...object].flat().map(cellOf)];
  if (Array.isArray(object)) return ["array", object.map(cellOf)];
  if (Object.getPrototypeOf(object) !== Object.prototype)
    throw new Error(`cannot freeze a ${object.constructor.name}`);
  return ["object", Object.fromEntries(Object.entries(object).map(([key, value]) => [key, cellOf(value)]))];
}

/** `tableOf` gives the one thawed table of another module. */
export function thaw(json: string, module: types.ModuleId, tableOf: (name: string) => Table): Table {
  const rows = JSON.parse(json) as Row[];
  // Objects and arrays are filled in place, as JSON.parse made them.
  const objects = rows.map((row) => {
    if (row[0] === "source") return new Source(row[1], row[2]);
    return row[0] === "map" ? new Map<unknown, unknown>() : (row[1] as Record<string, unknown>);
  });
  const table = (objects as Table).with(1, module);
  const valueOf = (cell: unknown): unknown => {
    if (typeof cell !== "object") return cell;
    const { 0: row, 1: name } = cell as Pointer;
    return (name === undefined ? table : name === CONSTANTS ? constants : tableOf(name))[row];
  };
  objects.forEach((object, index) => {
    if (object instanceof Map) {
      const cells = rows[index][1] as Cell[];
      for (let i = 0; i < cells.length; i += 2) object.set(valueOf(cells[i]), valueOf(cells[i + 1]));
    } else if (!(object instanceof Source)) {
      for (const key in object) object[key] = valueOf(object[key]);
    }
  });
  return table;
}
