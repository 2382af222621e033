import { compareWithModel, failure, libraryModule, million, range } from "./support.js";

const parray = await libraryModule("persistentarray");
const length = 5;
const elements = (xs) => range(length).map((i) => parray.get(xs, i));

test("every version behaves like a copy of its own", () => {
  compareWithModel({
    start: () => [{ xs: parray.create(length, 0), model: Array(length).fill(0) }],
    operations: {
      set(versions, which, i, x) {
        const { xs, model } = versions[which % versions.length];
        versions.push({ xs: parray.set(xs, i % length, x), model: model.with(i % length, x) });
      },
      get(versions, which) {
        const { xs, model } = versions[which % versions.length];
        expect(elements(xs)).toEqual(model);
      },
    },
  });
});

test.each([
  ["a negative length", () => parray.create(-1, 0)],
  ["get below 0", () => parray.get(parray.create(2, 0), -1)],
  ["get past the end", () => parray.get(parray.create(2, 0), 2)],
  ["set past the end", () => parray.set(parray.create(2, 0), 2, 0)],
])("%s fails", (_, misuse) => expect(misuse).toThrow(failure));

test("goes back and forth across a million versions", () => {
  const first = parray.create(length, 0);
  let last = first;
  for (let i = 0; i < million; i++) last = parray.set(last, i % length, i);
  expect(elements(first)).toEqual([0, 0, 0, 0, 0]);
  expect(elements(last)).toEqual(range(length).map((i) => million - length + i));
});
