// Lets `npm start` and `npm test` work alone on a fresh clone. Plain JavaScript, as it runs
// before anything is installed.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const installed = existsSync("node_modules/.package-lock.json");
// `npm ci` ends with the `prepare` script, which builds.
execSync(
  installed ? "npm run --silent build" : "npm ci --include=dev --prefer-offline --no-audit",
  { stdio: "inherit" },
);
