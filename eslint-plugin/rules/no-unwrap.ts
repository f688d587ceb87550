import { noUnwrap } from "../../analysis/rules/no-unwrap.js";
import { fromAnalysis } from "../setup/from-analysis.js";

export default fromAnalysis(noUnwrap);
