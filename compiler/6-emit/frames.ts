// V8 gives every local variable a slot in its function's stack frame, so a function with a hundred
// thousand of them overflows the stack on entry. Variables that a closure mentions live on the heap
// instead; a closure that is never called puts the excess there.
import type * as Js from "estree";
import { walk } from "estree-walker";
import * as js from "./estree.ts";

export const MAX_FRAME = 4000;

/** `small` has the bodies of functions that are known to be within the bound. */
export function boundFrames(program: Js.BlockStatement, small: ReadonlySet<Js.Node>): void {
  const sizes = [0];
  const isFunction = ({ type }: Js.Node) =>
    type === "FunctionDeclaration" || type === "ArrowFunctionExpression";
  walk(program, {
    enter(node) {
      if (isFunction(node)) sizes.push(0);
      else if (small.has(node)) this.skip();
    },
    leave(node) {
      if (isFunction(node)) sizes.pop();
      if (node.type !== "BlockStatement") return;
      const declared = node.body.filter(({ type }) => type === "VariableDeclaration").flatMap(js.declaredBy);
      const elements = declared.slice(Math.max(0, MAX_FRAME - sizes[sizes.length - 1]));
      sizes[sizes.length - 1] += declared.length;
      if (elements.length === 0) return;
      node.body.unshift(js.statement(js.unary("void", js.arrow([], { type: "ArrayExpression", elements }))));
    },
  });
}
