import { node } from "../support/cli.js";
import { buildOnDisk } from "../support/compile.js";
import { failure, libraryModule } from "./support.js";

let time;
beforeAll(async () => (time = await libraryModule("time")));

const LEAP_DAY = Date.UTC(2004, 1, 29, 23, 4, 5, 6);

test("the clocks", () => {
  const [before, now, after] = [Date.now(), time.now(), Date.now()];
  expect(before <= now && now <= after).toBe(true);
  const start = time.elapsed();
  const [result, taken] = time.measure(() => "done");
  expect([result, taken >= 0, taken <= time.elapsed() - start]).toEqual(["done", true, true]);
});

test("the calendar", () => {
  const day = { year: 2004, month: 2, day: 29, weekday: 7 };
  expect(time.utc(LEAP_DAY)).toEqual({
    $tag: "Date",
    ...day,
    hour: 23,
    minute: 4,
    second: 5,
    millisecond: 6,
  });
  expect(time.to_iso(LEAP_DAY)).toBe("2004-02-29T23:04:05.006Z");
});

test("the local date follows the time zone", () => {
  const main = buildOnDisk(
    `val d = time::local ${LEAP_DAY} val () = print (d.month, d.day, d.hour, d.minute)`,
  );
  expect(node([main], { env: { TZ: "Asia/Kolkata" } }).stdout).toBe("(3, 1, 4, 34)\n");
});

test.each(["utc", "local", "to_iso"])("%s fails out of range, rather than give NaN", (name) => {
  expect(() => time[name](-8640000000000001)).toThrow(failure);
});
