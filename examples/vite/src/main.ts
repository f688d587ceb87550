import { total } from "./bill.js";

const input = document.querySelector("textarea")!;
const output = document.querySelector("output")!;

function show(): void {
  const result = total(input.value);
  output.value = result.ok ? `Total: ${result.value.toFixed(2)}` : result.error;
}

input.oninput = show;
show();

import.meta.hot?.accept();
