import { noExtraErrorFields } from "../../analysis/rules/no-extra-error-fields.js";
import { fromAnalysis } from "../setup/from-analysis.js";

export default fromAnalysis(noExtraErrorFields);
