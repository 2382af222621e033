// The modules that put state behind a lock: `wref`, `protected`, `hide`, `memoize` and `name`.
import { compareWithModel, errorsIn, failure, libraryModule, range } from "./support.js";

const wref = await libraryModule("wref");
const guarded = await libraryModule("protected");
const { hide } = await libraryModule("hide");
const { memoize, fix } = await libraryModule("memoize");
const names = await libraryModule("name");

const lastDigit = (n) => n % 10;
const sameLastDigit = (x, y) => lastDigit(x) === lastDigit(y);
const identity = (x) => x;
const equal = (x, y) => x === y;

describe("wref", () => {
  test("behaves like a variable", () => {
    compareWithModel({
      start: () => ({ r: wref.new(0), model: 0 }),
      operations: {
        set(state, x) {
          wref.set(state.r, x);
          state.model = x;
        },
        swap(state, x) {
          expect(wref.swap(state.r, x)).toBe(state.model);
          state.model = x;
        },
        update(state, x) {
          expect(wref.update(state.r, (old) => [old + x, old])).toBe(state.model);
          state.model += x;
        },
        borrow: ({ r, model }) => expect(wref.borrow(r, (x) => x + 1)).toBe(model + 1),
      },
      agree: ({ r, model }) => expect(wref.get(r)).toBe(model),
    });
  });

  test.each(["borrow", "update"])("cannot be used from the callback of %s", (name) => {
    const r = wref.new(0);
    expect(() => wref[name](r, () => [wref.get(r), 0])).toThrow(failure);
  });

  test("is invariant", () => {
    expect(errorsIn("val widen (r: wref::wref None): wref::wref (option int) = r")).toEqual(["type"]);
  });
});

describe("protected", () => {
  test("lends the same object each time", () => {
    const shared = guarded.create({ count: 0 });
    expect(range(3).map(() => guarded.access(shared, (counter) => counter.count++))).toEqual([0, 1, 2]);
  });

  test("cannot be entered twice", () => {
    const shared = guarded.create(0);
    expect(() => guarded.access(shared, () => guarded.access(shared, identity))).toThrow(failure);
  });
});

describe("hide", () => {
  test("gives a function that does the same, but cannot be entered twice", () => {
    const f = hide((n) => (n < 0 ? f(-n) : n + 1));
    expect([f(1), f(2)]).toEqual([2, 3]);
    expect(() => f(-1)).toThrow(failure);
  });

  test("keeps the permission for good", () => {
    const start = "val r = newref 0  val next = hide::hide (fun (n: int | r @ ref int): int = n + preincr r)";
    expect(errorsIn(`${start}  val n = next 1`)).toEqual([]);
    expect(errorsIn(`${start}  val () = incr r`)).toEqual(["type"]);
  });
});

describe("memoize", () => {
  test("calls the function once for each distinct argument", () => {
    const calls = [];
    const f = memoize(lastDigit, sameLastDigit, (n) => calls.push(n));
    expect([1, 2, 11, 3, 2].map((n) => f(n))).toEqual([1, 2, 1, 3, 2]);
    expect(calls).toEqual([1, 2, 3]);
  });

  test("does not allow the function to call itself", () => {
    const f = memoize(identity, equal, (n) => (n > 0 ? f(n - 1) : 0));
    expect(() => f(1)).toThrow(failure);
  });

  test("fix shares the table between all calls, recursive or not", () => {
    let steps = 0;
    const fibonacci = fix(identity, equal, (self, n) => {
      steps++;
      return n < 2 ? n : self(n - 1) + self(n - 2);
    });
    expect([fibonacci(70), fibonacci(30), steps]).toEqual([190_392_490_709_135, 832_040, 71]);
  });
});

describe("name", () => {
  test("each generator counts on its own", () => {
    const [first, second] = [names.new_generator(), names.new_generator()];
    expect([first(9), first(9), second(9), first(9)]).toEqual([0, 1, 0, 2]);
  });

  test("a clerk numbers its arguments in order of first appearance", () => {
    const clerk = names.new_clerk(lastDigit, sameLastDigit);
    expect([7, 3, 17, 5, 3].map((n) => clerk(n))).toEqual([0, 1, 0, 2, 1]);
  });
});
