// `builtin` and `extern`. A function of either sort becomes a small Mezzo function around the real
// thing, so that it is a value like any other, and inlining removes it from direct calls.
import type { Builtin, Extern } from "../2-resolve/tree.ts";
import type { Type } from "../2-resolve/types.ts";
import { MAX_LENGTH } from "../../runtime/arrays.ts";
import { jump } from "./builder.ts";
import type { Context } from "./context.ts";
import { UNIT, type Atom, type Exit, type Label, type Offset, type Variable } from "./ir.ts";
import { isBuiltin, primitives } from "./primitives.ts";
import { arityOf, core, isInteger, isLibraryType, isUnit } from "./shapes.ts";

const DEADLOCK = "deadlock: this lock is held, and there is no other thread to release it";

export function lowerBuiltin(context: Context, { name, span: { start: at } }: Builtin): Atom {
  if (name === "array_max_length") return { value: MAX_LENGTH };
  if (name === "magic") return wrap(context, 1, at, (parameters, label) => jump(label, parameters, at));
  if (name === "deadlock") return wrap(context, 0, at, () => ({ form: "fail", reason: DEADLOCK, at }));
  if (!isBuiltin(name)) {
    return wrap(context, 1, at, () => ({ form: "fail", reason: `there is no builtin named ${name}`, at }));
  }
  const { arity, yieldsUnit } = primitives[name];
  return wrap(context, arity, at, (parameters, label) => {
    const result = context.primitive(name, parameters, at);
    return jump(label, [yieldsUnit ? UNIT : result], at);
  });
}

export function lowerExtern(context: Context, { module, name, type, span: { start: at } }: Extern): Atom {
  const shape = context.shapes.of(type);
  const fetch = () => context.compute({ kind: "extern", module, name, shape }, [], at);
  // An import stays in the module that declares it. A global is named at each call, as in
  // `document.querySelector(...)`, which gives the function its `this`.
  const imported = module === undefined ? undefined : context.hoist(fetch);
  if (imported !== undefined) context.suggest(imported, name);
  const arrow = core(type);
  const marked = (value: Atom, type: Type) => {
    if (isLibraryType(core(type), "autoarray", "array")) context.primitive("array_mark", [value], at);
    return value;
  };
  if (arrow.form !== "arrow") return marked(imported ?? fetch(), type);
  const { codomain } = arrow;
  const call = (parameters: Variable[], label: Label) => {
    const result = context.compute({ kind: "call" }, [imported ?? fetch(), ...parameters], at);
    // JavaScript may return something where the type says unit.
    return jump(label, [isUnit(codomain) ? UNIT : marked(result, codomain)], at);
  };
  return wrap(context, arityOf(arrow.domain), at, call, isInteger(codomain));
}

function wrap(
  context: Context,
  arity: number,
  at: Offset,
  fill: (parameters: Variable[], label: Label) => Exit,
  returnsInteger = false,
): Variable {
  const [variable, label] = [context.fresh(), context.fresh()];
  const parameters = Array.from({ length: arity }, () => context.fresh());
  const body = context.block(() => fill(parameters, label));
  return context.define({ variable, parameters, label, body, at, intrinsic: true, returnsInteger });
}
