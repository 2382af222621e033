// Lowers expressions to flat steps, in their order of evaluation.
import type * as Tree from "../2-resolve/tree.ts";
import { jump } from "./builder.ts";
import { isBoolean, type Context } from "./context.ts";
import { lowerBuiltin, lowerExtern } from "./foreign.ts";
import { UNIT, type Atom, type Exit, type Label, type Lambda, type Offset, type Variable } from "./ir.ts";
import { bindPattern, lowerMatch } from "./patterns.ts";
import { core, isInteger, isUnit } from "./shapes.ts";

/** Adds the steps that evaluate an expression, and returns its value. */
function value(context: Context, expression: Tree.Expression): Atom {
  const at = expression.span.start;
  switch (expression.form) {
    case "reference":
      return context.lookUp(expression.variable);
    case "literal":
      // JSON has no way to write -0.
      if (Object.is(expression.value, -0) && expression.sort === "float") {
        return context.primitive("float_mul", [{ value: -1 }, { value: 0 }], at);
      }
      return { value: expression.value === 0 ? 0 : expression.value };
    case "tuple":
      if (expression.items.length === 0) return UNIT;
      return context.compute({ kind: "tuple" }, values(context, expression.items), at);
    case "construct":
      return construct(context, expression);
    case "read": {
      const { field } = expression;
      const mutable = context.findings.blocks.get(expression)?.mutable ?? true;
      const target = value(context, expression.target);
      return context.compute({ kind: "read", field, mutable }, [target], at, context.temporary(field));
    }
    case "write": {
      const args = values(context, [expression.target, expression.value]);
      context.perform({ kind: "write", field: expression.field }, args, at);
      return UNIT;
    }
    case "retag":
      return retag(context, expression);
    case "lambda":
      return context.define(lambda(context, context.fresh(), expression));
    case "call": {
      const { callee, argument } = expression;
      const args = values(context, [callee, ...(argument.form === "tuple" ? argument.items : [argument])]);
      return context.compute({ kind: "call" }, args, at);
    }
    case "instantiate":
      return value(context, expression.target);
    case "annotation":
      return value(context, expression.value);
    case "block":
      for (const step of expression.steps) lowerStep(context, step);
      return value(context, expression.result);
    case "if":
    case "and":
    case "or":
    case "match":
    case "fail": {
      const result = context.fresh();
      context.region([result], (label) => deliver(context, expression, label));
      return result;
    }
    case "while":
      context.region([], (done) => whileLoop(context, expression, done));
      return UNIT;
    case "for":
      return forLoop(context, expression);
    case "give":
    case "take":
    case "adopts":
      return adoption(context, expression);
    case "assert":
    case "pack":
      return UNIT;
    case "builtin":
      return lowerBuiltin(context, expression);
    case "extern":
      return lowerExtern(context, expression);
  }
}

function values(context: Context, expressions: readonly Tree.Expression[]): Atom[] {
  return expressions.map((expression) => value(context, expression));
}

/** Evaluates an expression and jumps to `label` with its value. Each branch makes its own jump. */
function deliver(context: Context, expression: Tree.Expression, label: Label): Exit {
  const at = expression.span.start;
  const to = (branch: Tree.Expression) => () => deliver(context, branch, label);
  switch (expression.form) {
    case "annotation":
      return deliver(context, expression.value, label);
    case "block":
      for (const step of expression.steps) lowerStep(context, step);
      return deliver(context, expression.result, label);
    case "if": {
      const condition = value(context, expression.condition);
      return branch(context, expression, condition, to(expression.then), to(expression.otherwise));
    }
    case "and":
    case "or": {
      const left = value(context, expression.left);
      const decided = () => jump(label, [left], at);
      return expression.form === "and"
        ? branch(context, expression, left, to(expression.right), decided)
        : branch(context, expression, left, decided, to(expression.right));
    }
    case "match":
      return lowerMatch(context, expression, value(context, expression.subject), (arm) =>
        deliver(context, expression.arms[arm].body, label),
      );
    case "fail":
      return { form: "fail", reason: reasonForFailing(context.implementation, at), at };
    default:
      return jump(label, [value(context, expression)], at);
  }
}

/** A user who never wrote `fail` is told which function of the library did. */
function reasonForFailing({ module, items }: Tree.Implementation, at: Offset): string {
  for (const item of module.library ? items : []) {
    if (item.form !== "let" && item.form !== "rec") continue;
    const binding = item.bindings.find(({ value }) => value.span.start <= at && at < value.span.end);
    const owner = binding && ("pattern" in binding ? binding.pattern : binding);
    if (owner && "variable" in owner)
      return `\`${module.name}::${owner.variable.name}\` does not accept these arguments`;
  }
  return "a fail instruction was reached";
}

function branch(
  context: Context,
  node: Tree.Expression,
  tested: Atom,
  then: () => Exit,
  otherwise: () => Exit,
): Exit {
  const at = node.span.start;
  const definition = context.findings.conditions.get(node);
  if (definition === undefined) return unreachable(at);
  return context.branch(context.truth(tested, definition, at), then, otherwise, at);
}

function unreachable(at: Offset): Exit {
  return { form: "fail", reason: "code that the checker found dead was reached", at };
}

export function lowerStep(context: Context, step: Tree.Step): void {
  if (step.form === "let") {
    for (const binding of step.bindings) bindPattern(context, binding.pattern, value(context, binding.value));
  } else if (step.form === "rec") {
    const variables = step.bindings.map(({ variable, value }) => {
      const lowered = context.fresh();
      context.bind(variable, lowered, value.span.start);
      return lowered;
    });
    const lambdas = step.bindings.map(({ value }, i) => lambda(context, variables[i], value));
    context.steps.push({ form: "functions", recursive: true, lambdas });
  }
}

function lambda(context: Context, variable: Variable, source: Tree.Lambda): Lambda {
  const at = source.header.start;
  const label = context.fresh();
  // In `whole: (a: int, b: int)`, the parameters are the items, and the whole is put together again.
  const wholes: Tree.BindPattern[] = [];
  let pattern = source.parameter;
  for (; pattern.form === "bind" && pattern.inner; pattern = pattern.inner) wholes.push(pattern);
  const items = pattern.form === "tuple" ? pattern.items : [pattern];
  const parameters = items.map(({ form }) => context.temporary(form === "tuple" ? "tuple" : "argument"));

  const body = context.block(() => {
    for (const whole of wholes) context.bind(whole.variable, context.pack(parameters, at), at);
    items.forEach((item, i) => bindPattern(context, item, parameters[i]));
    return deliver(context, source.body, label);
  });
  const domain = core(source.arrow.domain);
  const types = domain.form === "tuple" && items.length > 1 ? domain.items : [domain];
  parameters.forEach((parameter, i) => {
    if (types.length === items.length && isInteger(types[i])) {
      context.variables[parameter] = { ...context.variables[parameter], integer: true };
    }
  });
  const { codomain } = source.arrow;
  return {
    variable,
    parameters,
    label,
    body,
    at,
    returnsInteger: isInteger(codomain),
    returnsUnit: isUnit(codomain),
    mayTakeTuple: items.length === 1 && (domain.form === "tuple" || domain.form === "variable"),
  };
}

function construct(context: Context, { ctor, fields, span }: Tree.Construct): Atom {
  if (isBoolean(ctor.definition)) return { value: ctor.index === 1 };
  const written = new Map(fields.map((field) => [field.name, value(context, field.value)]));
  const args = ctor.fields.map((name) => written.get(name) ?? UNIT);
  return context.compute({ kind: "construct", ctor: context.ctor(ctor) }, args, span.start);
}

function retag(context: Context, node: Tree.TagUpdate): Atom {
  const at = node.span.start;
  const target = value(context, node.target);
  const from = context.findings.blocks.get(node);
  if (from === undefined) context.region([], () => unreachable(at));
  else
    context.perform({ kind: "retag", from: context.ctor(from), to: context.ctor(node.ctor) }, [target], at);
  return UNIT;
}

function adoption(context: Context, node: Tree.Adoption): Atom {
  const at = node.span.start;
  if (node.form === "adopts") {
    return context.compute({ kind: "adopts" }, values(context, [node.adopter, node.adoptee]).reverse(), at);
  }
  const args = values(context, [node.adoptee, node.adopter]);
  const known = context.findings.adoptees.get(node) ?? "any";
  const adoptees = known === "any" ? [] : known.map((ctor) => context.ctor(ctor).key);
  context.perform(node.form === "give" ? { kind: "give", adoptees } : { kind: "take" }, args, at);
  return UNIT;
}

function whileLoop(context: Context, node: Tree.While, done: Label): Exit {
  const at = node.span.start;
  const label = context.fresh();
  const again = () => {
    value(context, node.body);
    return jump(label, [], at);
  };
  const body = context.block(() =>
    branch(context, node, value(context, node.condition), again, () => jump(done, [], at)),
  );
  return { form: "loop", label, parameters: [], args: [], body, at };
}

const DIRECTIONS = {
  to: { test: "int_le", advance: "add" },
  below: { test: "int_lt", advance: "add" },
  downto: { test: "int_ge", advance: "subtract" },
  above: { test: "int_gt", advance: "subtract" },
} as const;

function forLoop(context: Context, node: Tree.For): Atom {
  const at = node.span.start;
  const { test, advance } = DIRECTIONS[node.direction];
  const [stop, start] = values(context, [node.stop, node.start]);
  context.suggest(stop, "stop");
  const [label, index] = [context.fresh(), context.fresh()];
  context.bind(node.variable, index, at);
  const again = () => {
    value(context, node.body);
    // One step past the greatest integer is still exact, and the body never sees it.
    return jump(label, [context.primitive(advance, [index, { value: 1 }], at)], at);
  };
  context.region([], (done) => {
    const body = context.block(() =>
      context.branch(context.primitive(test, [index, stop], at), again, () => jump(done, [], at), at),
    );
    return { form: "loop", label, parameters: [index], args: [start], body, at };
  });
  return UNIT;
}
