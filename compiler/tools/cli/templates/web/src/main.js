import { click, create } from "./counter.mz";

const counter = create();
const button = document.querySelector("button");

button.addEventListener("click", () => {
  button.textContent = `Clicks: ${click(counter)}`;
});
