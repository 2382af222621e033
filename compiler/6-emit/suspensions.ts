// The JavaScript for a call that may block. The runtime keeps each thread's stack, where `yield*` would
// pass every resumption down through all the calls under way.
import type * as Js from "estree";
import type { Offset, Suspension } from "../4-lower/ir.ts";
import * as js from "./estree.ts";
import type { Unit } from "./unit.ts";

export function suspendingCall(
  suspension: Suspension,
  [callee, ...args]: Js.Expression[],
  unit: Unit,
  at: Offset,
): Js.Expression {
  const position = unit.position(at);
  const yielding = (callee: Js.Expression, args: Js.Expression[]): Js.Expression => ({
    type: "YieldExpression",
    argument: js.call(callee, args, at),
    delegate: false,
  });
  switch (suspension) {
    case "scheduler":
      return yielding(callee, [...args, position]);
    case "generator":
      return yielding(unit.runtime("calls", "call"), [js.call(callee, args, at), position]);
    case "value":
      return yielding(unit.runtime("calls", "invoke"), [position, callee, ...args]);
    case "spread":
      return yielding(unit.runtime("calls", "invokeSpread"), [position, callee, ...args]);
    case "main": {
      const argument = js.call(
        unit.runtime("scheduler", "startMain"),
        [js.call(callee, [], at), ...args],
        at,
      );
      return { type: "AwaitExpression", argument };
    }
  }
}
