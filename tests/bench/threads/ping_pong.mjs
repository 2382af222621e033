import { Channel } from "./channel.mjs";

const ROUNDS = 5_000_000;
const [ping, pong] = [new Channel(), new Channel()];

async function answer() {
  for (let i = 0; i < ROUNDS; i++) pong.send((await ping.receive()) + 1);
}

async function play() {
  let ball = 0;
  for (let i = 0; i < ROUNDS; i++) {
    ping.send(ball);
    ball = await pong.receive();
  }
  return ball;
}

answer();
console.log(await play());
