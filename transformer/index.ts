export { default } from "./hosts/tsc/plugin.js";
export {
  transformSource,
  type Diagnostic,
  type TransformOptions,
  type TransformResult,
} from "./source/transform-source.js";
