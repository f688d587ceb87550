export { default } from "./hosts/tsc.js";
export {
  transformSource,
  type Diagnostic,
  type TransformOptions,
  type TransformResult,
} from "./hosts/transform-source.js";
