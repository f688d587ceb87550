export * from "trymark";
export { parseQuantity, QuantityError } from "./quantity.js";
