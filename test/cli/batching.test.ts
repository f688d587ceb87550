import { expect, test } from "vitest";
import { Batching } from "../../cli/native/batching.js";

test("work that fails with a question open does not keep later work from its answers", () => {
  const batch = (...requests) => {
    if (requests.length === 0) throw new Error("It would wait for ever.");
    for (const request of requests) while (!request.next().done);
  };
  const batching = new Batching({}, { batch });
  const double = batching.bulkQuestion(function* (keys) {
    yield;
    return keys.map((key) => key * 2);
  });
  const fail = () => {
    throw new Error("A wrong setting.");
  };
  expect(() => batching.each([() => double(1), fail], (work) => work())).toThrow("wrong setting");
  expect(batching.each([2, 3], double)).toEqual([4, 6]);
});

test("a sample asks the question that many items share, so the others run only once", () => {
  const batch = (...requests) => {
    for (const request of requests) while (!request.next().done);
  };
  const batching = new Batching({}, { batch });
  const lengthOf = batching.bulkQuestion(function* (keys) {
    yield;
    return keys.map((key) => key.length);
  });
  const items = Array.from({ length: 1000 }, (_, index) => index);
  let runs = 0;
  const answers = batching.each(items, (item) => (runs++, item + lengthOf("shared")));
  expect(answers).toEqual(items.map((item) => item + 6));
  expect(runs).toBeLessThan(1100);
});
