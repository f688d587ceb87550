import { mustUseResult } from "../../analysis/rules/must-use-result.js";
import { fromAnalysis } from "../setup/from-analysis.js";

export default fromAnalysis(mustUseResult);
