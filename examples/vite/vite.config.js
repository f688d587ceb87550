import trymark from "trymark/vite";

export default { plugins: [trymark()] };
