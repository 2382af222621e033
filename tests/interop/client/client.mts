// Each line marked as an error must be one, or the compilation fails.
import fallback, * as main from "./main.mjs";
import { area, create, first, pop, push, type shape, type stack, type ticket } from "./shapes.mjs";

function describe(figure: shape): string {
  switch (figure.$tag) {
    case "Dot":
      return "dot";
    case "Circle":
      return `circle ${figure.radius}`;
    case "Rectangle":
      return `rectangle ${figure.width * figure.height}`;
  }
}

const names: stack<string> = create();
push(names, "top");
const top = pop(names);

const counter: main.counter = { $tag: "Counter", count: 1 };
main.bump(counter, 2);

const numbers = main.upto(2);
const [word, number]: readonly [string, number] = main.swap(1, "one");
const yes: true = main.yes;

export const results: (string | number | boolean)[] = [
  describe(main.unit_circle),
  area({ $tag: "Rectangle", width: 2, height: 3 }),
  top.$tag === "Some" && top.contents.toUpperCase(),
  counter.count,
  numbers.$tag === "Cons" && numbers.tail.$tag === "Cons" && numbers.tail.head,
  main.norm1(1, 2),
  word + number,
  main.twice((text) => `${text}!`, "go"),
  main.fill(2).push("y"),
  main.total([1, 2] as const),
  main.adder.run(1, 2),
  yes,
  main.new(1, "c")["x'"] + main["x'"] + main["*/"](2, 3) + main.escaped().n,
  fallback,
];

export function misuses(figure: shape, numbers: stack<number>): unknown[] {
  // @ts-expect-error: a ticket is opaque, though it is a number inside
  const forged: ticket = 1;
  // @ts-expect-error: one abstract type is not another
  const confused: stack<string> = first;
  // @ts-expect-error: a stack of numbers takes no text
  push(numbers, "text");
  // @ts-expect-error: not every shape has a radius
  const radius = figure.radius;
  // @ts-expect-error: a circle is immutable
  if (figure.$tag === "Circle") figure.radius = 2;
  // @ts-expect-error: the items of a tuple are separate arguments
  main.norm1([1, 2]);
  // @ts-expect-error: they are also when a type parameter stands for the tuple
  main.adder.run([1, 2]);
  // @ts-expect-error: no such constructor
  area({ $tag: "Square" });
  return [forged, confused, radius];
}
