import { noUnsafeEarlyReturn } from "../../analysis/rules/no-unsafe-early-return.js";
import { fromAnalysis } from "../setup/from-analysis.js";

export default fromAnalysis(noUnsafeEarlyReturn);
