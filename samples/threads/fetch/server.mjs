// Serves the page, and made-up forecasts that are slow to come: `node server.mjs [PORT]`.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";

const FILES = new Map([
  ["/", { name: "index.html", type: "text/html" }],
  ["/dist/weather.mjs", { name: "dist/weather.mjs", type: "text/javascript" }],
]);

const FORECASTS = new Map([
  ["/forecast/Lisbon", { text: "sunny, 24 °C", delay: 900 }],
  ["/forecast/Oslo", { text: "snow, −3 °C", delay: 300 }],
  ["/forecast/Nairobi", { text: "showers, 21 °C", delay: 1200 }],
  ["/forecast/Lima", { text: "fog, 17 °C", delay: 600 }],
]);

async function contentsOf(url) {
  const [file, forecast] = [FILES.get(url), FORECASTS.get(url)];
  if (file) return { type: file.type, body: await readFile(new URL(file.name, import.meta.url)) };
  if (!forecast) throw new Error(`there is no ${url}`);
  return { type: "text/plain", body: await sleep(forecast.delay, forecast.text) };
}

const server = createServer(({ url }, response) => {
  contentsOf(url).then(
    ({ type, body }) => response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(body),
    () => response.writeHead(404).end(),
  );
});

server.listen(Number(process.argv[2] ?? 8080), "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${server.address().port}/`);
});
