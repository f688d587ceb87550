import assert from "node:assert/strict";
import { test } from "node:test";
import { order } from "./order.js";

test("ten items get the discount", () => {
  assert.equal(order("tea", "10").unwrap(), "10 x tea: 31.50");
});

test("a bad quantity is returned as it is", () => {
  assert.equal(order("tea", "many").unwrapErr().kind, "NotANumber");
});
