import { tsImport } from "tsx/esm/api";

export default (await tsImport("../../eslint-plugin/index.ts", import.meta.url)).default;
