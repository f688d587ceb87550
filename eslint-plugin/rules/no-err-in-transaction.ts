import { noErrInTransaction } from "../../analysis/rules/no-err-in-transaction.js";
import { fromAnalysis } from "../setup/from-analysis.js";

export default fromAnalysis(noErrInTransaction);
