import { noMisusedResult } from "../../analysis/rules/no-misused-result.js";
import { fromAnalysis } from "../setup/from-analysis.js";

export default fromAnalysis(noMisusedResult);
