import "./playground.css";

export { default } from "vitepress/theme";
