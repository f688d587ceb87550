// npm run test:fuzz:optimize -- [groups] [seed]
import { checkGroups } from "./agreement.js";

const [numRuns = 50_000, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
if (![numRuns, seed].every(Number.isInteger) || numRuns < 1) {
  console.error("Usage: npm run test:fuzz:optimize -- [number of groups] [seed]");
  process.exit(2);
}
console.log(`Checking ${numRuns} groups from seed ${seed}.`);
console.log("No difference:", await checkGroups({ numRuns, seed }));
