// The usual slips behind a mismatch, mostly habits from other languages, and the cure for each.
import type { Type } from "../../2-resolve/types.ts";
import type { Env } from "../env.ts";
import { head, Rigid } from "../state/variables.ts";
import { isFunction } from "../types/arrows.ts";
import { unalias } from "../types/shapes.ts";
import { coreOf } from "./describe.ts";
import type { Shortfall } from "./failure.ts";
import { atomic, libraryFunction } from "./names.ts";
import { isLibraryType, showType } from "./show.ts";

interface Situation {
  readonly env: Env;
  readonly shortfall: Shortfall;
  /** With their aliases expanded. */
  readonly found: Type;
  readonly wanted: Type;
  /** The value as code. */
  readonly code: string;
  /** The library function that is called, without its module. */
  readonly callee?: string;
}

type Slip = (situation: Situation) => string | false | undefined;

const SLIPS: readonly Slip[] = [
  reference,
  operator,
  conversion,
  uncalledFunction,
  greedyFunction,
  option,
  array,
  adoptee,
  typeVariable,
  unusedResult,
];

export function slipCure(env: Env, shortfall: Shortfall): string | undefined {
  const { found, trail, demand } = shortfall;
  if (!found) return undefined;
  const situation = {
    env,
    shortfall,
    found: unalias(env, found),
    wanted: coreOf(unalias(env, trail.end.wanted)),
    code: atomic(trail.end.path ?? "…"),
    callee: libraryFunction(demand)?.replace(/^\w+::/, ""),
  };
  for (const slip of SLIPS) {
    const cure = slip(situation);
    if (cure) return cure;
  }
  return undefined;
}

/** Whether `found` is the library's `container` of something like `wanted`. */
function wraps({ env, found, wanted }: Situation, container: string): boolean {
  if (found.form !== "application" || !isLibraryType(found, container)) return false;
  const inside = unalias(env, found.args[0]);
  return inside.form === "application" && wanted.form === "application"
    ? inside.definition === wanted.definition
    : inside.form === wanted.form;
}

function reference(situation: Situation) {
  const { found, wanted, code, callee } = situation;
  if (wraps(situation, "ref")) {
    return `Read the reference with \`!${code}\`.${callee === "=" ? " To assign to it, use `:=`." : ""}`;
  }
  if (!isLibraryType(wanted, "ref") || isLibraryType(found, "ref")) return undefined;
  if (callee === "!")
    return isLibraryType(found, "rich_bool")
      ? "`!` reads a reference. To negate, use `not`."
      : "`!` reads a reference. This value needs no `!`.";
  if (callee === undefined) return undefined;
  if (situation.shortfall.trail.end.expression?.form === "read")
    return `To change a field, write \`${code} <- …\`.`;
  return "A variable never changes. For a value that does, make a reference with `newref`.";
}

const ARITHMETIC = ["+", "-", "*", "/", "=", "<", "<=", ">", ">="];

function operator({ found, callee = "" }: Situation) {
  const isEquality = callee === "=" || callee === "<>";
  if (isLibraryType(found, "float") && ARITHMETIC.includes(callee))
    return `\`${callee}\` is for integers. For floats, write \`${callee}.\`.`;
  if (isLibraryType(found, "text") && callee === "+") return "`+` is for integers. To join texts, write `^`.";
  if (isLibraryType(found, "text") && (isEquality || /^[<>]=?$/.test(callee))) {
    return `\`${callee}\` is for integers. For texts, use \`text::${isEquality ? "equal" : "compare"}\`.`;
  }
  return (
    isEquality &&
    `\`${callee}\` is for integers. Test other values with \`match\`, or their identity with \`==\`.`
  );
}

function conversion({ found, wanted, code }: Situation) {
  if (isLibraryType(found, "int") && isLibraryType(wanted, "float")) {
    return /^\d+$/.test(code)
      ? `As a float, that is \`${code}.0\`.`
      : `Convert it with \`float::of_int ${code}\`.`;
  }
  const source = ["int", "float"].find((name) => isLibraryType(found, name));
  return source && isLibraryType(wanted, "text") && `Convert it with \`text::of_${source} ${code}\`.`;
}

function uncalledFunction({ env, found, wanted, code, callee }: Situation) {
  if (!isFunction(env, found) || isFunction(env, wanted)) return undefined;
  if (callee === "-")
    return `This subtracts from \`${code}\`. A negative argument needs parentheses: \`${code} (-1)\`.`;
  const takesNothing = found.form === "arrow" && showType(env, coreOf(found.domain)) === "()";
  return takesNothing ? `To call it, write \`${code} ()\`.` : undefined;
}

/** In `f (fun (x: t) : u = x, y)`, the body is `x, y`. */
function greedyFunction({ shortfall: { demand, trail }, wanted }: Situation) {
  const { expression } = trail.end;
  if (demand.by !== "result" || expression?.form !== "tuple" || wanted.form === "tuple") return undefined;
  const isBare = expression.items.at(0)?.span.start === expression.span.start;
  return isBare && "The body of a `fun` goes on past a comma. Put the whole `fun` in parentheses.";
}

function option(situation: Situation) {
  const { found, wanted, code } = situation;
  if (wraps(situation, "option")) return "It may be `None`. Get at its contents with `match`.";
  return wraps({ ...situation, found: wanted, wanted: found }, "option") && `Wrap it: \`some ${code}\`.`;
}

function array({ found, wanted }: Situation) {
  const modeOf = (type: Type) =>
    type.form === "application" && isLibraryType(type, "array") ? type.args[0] : undefined;
  const isFrozen = isLibraryType(modeOf(found), "immut") && isLibraryType(modeOf(wanted), "mut");
  return isFrozen && "An `iarray` is immutable. Only a `marray` can be written to.";
}

export function takingCure(code: string): string {
  return `\`dynamic\` is a pointer without ownership. Get the permission from its adopter: \`take ${code} from …\`.`;
}

function adoptee({ found, wanted, code }: Situation) {
  if (found.form === "dynamic") return takingCure(code);
  return wanted.form === "dynamic" && "Only a mutable block can be adopted, and so only that is `dynamic`.";
}

function typeVariable({ env, found, wanted }: Situation) {
  const variable = [wanted, found].find((type) => head(type) instanceof Rigid);
  return variable && `\`${showType(env, variable)}\` could be any type, so nothing may be assumed about it.`;
}

function unusedResult({ shortfall: { demand, trail }, wanted }: Situation) {
  if (wanted.form !== "tuple" || wanted.items.length > 0 || trail.stops.length > 1) return undefined;
  if (demand.by === "result") return "Change the result type, or discard the value with `let _ = … in ()`.";
  return demand.by === "loop-exit" && "To discard a value, write `let _ = … in ()`.";
}
