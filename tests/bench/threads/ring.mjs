import { Channel } from "./channel.mjs";

const [THREADS, LAPS] = [100_000, 10];

async function relay(input, output) {
  for (let lap = 0; lap < LAPS; lap++) output.send((await input.receive()) + 1);
}

const first = new Channel();
let last = first;
for (let i = 0; i < THREADS; i++) relay(last, (last = new Channel()));

let count = 0;
for (let lap = 0; lap < LAPS; lap++) {
  first.send(count);
  count = await last.receive();
}
console.log(count);
