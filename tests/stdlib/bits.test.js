import { between, suite } from "./expressions.js";

const { agrees, fails } = suite("open bits");

const wide = between(-(2 ** 45), 2 ** 45);
const exactly = (model) => (draw) => model(...Object.values(draw).map(BigInt)).map(Number);

agrees(
  "or and xor",
  { x: wide, y: wide },
  "or (x, y), xor (x, y)",
  exactly((x, y) => [x | y, x ^ y]),
);
agrees(
  "complement and abs",
  { x: wide },
  "complement x, abs x",
  exactly((x) => [~x, x < 0 ? -x : x]),
);
agrees(
  "shift_left",
  { x: between(-999, 999), n: between(0, 40) },
  "shift_left (x, n)",
  ({ x, n }) => x * 2 ** n,
);
agrees("shift_right", { x: wide, n: between(0, 70) }, "shift_right (x, n)", ({ x, n }) =>
  Math.floor(x / 2 ** n),
);
agrees("mul32", { x: wide, y: wide }, "mul32 (x, y)", ({ x, y }) =>
  Number(BigInt.asIntN(32, BigInt(x) * BigInt(y))),
);

fails("shift_left (1, 53)");
fails("shift_left (1, -1)");
fails("shift_right (1, -1)");
