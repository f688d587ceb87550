// npm run test:fuzz -- [programs] [seed]
import { checkAgreement } from "./agreement.js";

const [numRuns = 50_000, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
if (!Number.isInteger(numRuns) || numRuns < 1 || !Number.isInteger(seed)) {
  console.error("Usage: npm run test:fuzz -- [number of programs] [seed]");
  process.exit(2);
}
console.log(`Checking ${numRuns} programs from seed ${seed}.`);
console.log("No difference:", await checkAgreement({ numRuns, seed }));
