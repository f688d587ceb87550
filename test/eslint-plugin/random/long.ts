// npm run test:fuzz:fixes -- [programs] [seed]
// npm run test:fuzz:fixes -- faults
import { checkFixes } from "./agreement.js";
import { faults, rulesWith } from "./faults.js";

if (process.argv[2] === "faults") {
  for (const fault of faults) {
    const setup = { rules: await rulesWith(fault), library: fault[3], filesPerBatch: 5 };
    const outcome = await checkFixes(2000, 1, setup).catch(String);
    const [found] = /The fix changed the \w+/.exec(outcome) ?? [];
    console.log(`Without ${fault[1]}:`, found ?? outcome);
    if (!found) process.exitCode = 1;
  }
} else {
  const [count = 10_000, seed = Date.now() % 2 ** 20] = process.argv.slice(2).map(Number);
  if (!Number.isInteger(count) || count < 1 || !Number.isInteger(seed)) {
    console.error("Usage: npm run test:fuzz:fixes -- [number of programs] [seed], or -- faults");
    process.exit(2);
  }
  console.log(`Checking ${count} programs from seed ${seed}.`);
  console.log("No difference:", await checkFixes(count, seed));
}
