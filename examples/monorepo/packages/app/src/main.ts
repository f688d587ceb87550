import { runMain } from "@shop/core";
import { order } from "./order.js";

const [item = "tea", amount = "1"] = process.argv.slice(2);

await runMain(() => order(item, amount).map(console.log));
