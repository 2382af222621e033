import fs from "node:fs";
import path from "node:path";
import { mezzo } from "../support/cli.js";
import { readFolder, temporaryFolder } from "../support/files.js";

test("the starter for Node runs", () => {
  const cwd = temporaryFolder();
  expect(mezzo(["init", "My App"], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("cd 'My App'"),
  });
  const folder = path.join(cwd, "My App");
  const { name, scripts } = JSON.parse(readFolder(folder)["package.json"]);
  expect(name).toBe("my-app");
  const ran = mezzo(scripts.start.split(" ").slice(1), { cwd: folder });
  expect(ran).toEqual({ status: 0, stdout: "Hello from Mezzo. Clicks so far:\n2\n", stderr: "" });
});

test("the starter for the web checks", () => {
  const cwd = temporaryFolder();
  expect(mezzo(["init", "--web"], { cwd }).status).toBe(0);
  const { scripts } = JSON.parse(readFolder(cwd)["package.json"]);
  expect(mezzo(scripts.check.split(" ").slice(1), { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("the project finds the compiler from a folder that is reached through a link", () => {
  const cwd = temporaryFolder({ "far/away/keep": "" });
  fs.symlinkSync("far/away", path.join(cwd, "link"));
  mezzo(["init", "link/app"], { cwd });
  const folder = path.join(cwd, "far/away/app");
  const { devDependencies } = JSON.parse(readFolder(folder)["package.json"]);
  expect(fs.readdirSync(path.join(folder, devDependencies.mezzo.replace("file:", "")))).toContain("stdlib");
});

test("the starter for the web says under Node that it needs a page", () => {
  const cwd = temporaryFolder();
  mezzo(["init", "--web"], { cwd });
  expect(mezzo(["run", "src/main.mz"], { cwd })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("the module `dom` needs a web page"),
  });
});

test("an existing package.json is kept, and any other file in the way stops everything", () => {
  const cwd = temporaryFolder({ "a/package.json": "{}", "b/src/main.mz": "mine" });
  expect(mezzo(["init", "a"], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Kept  a/package.json"),
  });
  expect(readFolder(cwd)["a/package.json"]).toBe("{}");
  expect(mezzo(["init", "b"], { cwd }).status).toBe(2);
  expect(readFolder(path.join(cwd, "b"))).toEqual({ "src/main.mz": "mine" });
});
