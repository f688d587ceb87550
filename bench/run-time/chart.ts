// The README's chart. It has its own background, so it reads on a light page and on a dark one.
import { figure } from "../shared/report.js";
import {
  contestants as everyone,
  handWritten,
  trymark,
  twoModules,
  realWorkloads,
  type Contestant,
  type Workload,
} from "./plan.js";
import { timeRatio, type Race } from "./race.js";

const contestants = everyone.filter((each) => each !== twoModules);
const engine = "node24";
const failurePercent = 10;
const titles: Record<Workload, string> = {
  validation: "Validation",
  parser: "Parser",
  pipeline: "Async pipeline",
  propagation: "Propagation",
};

const margin = 20;
const labelWidth = 150;
const panelWidth = 215;
/** The rest of a panel is room for the figure. */
const longestBar = 155;
const rowHeight = 24;
const firstRow = 96;
const width = 2 * margin + labelWidth + realWorkloads.length * panelWidth;
const height = firstRow + contestants.length * rowHeight + margin - 6;

const style = `
  text { font: 13px system-ui, sans-serif; fill: #1f2328 }
  .card { fill: #ffffff; stroke: #d0d7de }
  .note { fill: #59636e }
  .strong { font-weight: 600 }
  .bar { fill: #9aa4af }
  .bar.ours { fill: #d9560b }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 }
    .card { fill: #0d1117; stroke: #3d444d }
    .note { fill: #9aa4af }
    .bar { fill: #606b77 }
    .bar.ours { fill: #f0883e }
  }
`;

const isOurs = (contestant: Contestant): boolean => contestant.module === trymark.module;

function text(x: number, y: number, content: string, className = ""): string {
  return `<text x="${x}" y="${y}"${className && ` class="${className}"`}>${content}</text>`;
}

function panel(race: Race, x: number): string[] {
  const ratios = contestants.map((each) => timeRatio(race, each, handWritten)?.median);
  const largest = Math.max(...ratios.map((ratio) => ratio ?? 0));
  const rows = contestants.flatMap((contestant, row) => {
    const ratio = ratios[row];
    const y = firstRow + row * rowHeight;
    if (ratio === undefined) return text(x, y + 12, "no async form", "note");
    const length = Math.max(1, Math.round((longestBar * ratio) / largest));
    const ours = isOurs(contestant);
    return [
      `<rect x="${x}" y="${y}" width="${length}" height="15" class="bar${ours ? " ours" : ""}"/>`,
      text(x + length + 6, y + 12, `${figure(ratio)}×`, ours ? "strong" : ""),
    ];
  });
  return [text(x, firstRow - 12, titles[race.workload], "strong"), ...rows];
}

export function drawChart(racesByEngine: Map<string, Race[]>): string {
  const found = [...racesByEngine].find(([, races]) => races[0]?.engine === engine);
  if (!found) throw new Error(`The chart needs a run on ${engine}.`);
  const [engineName, races] = found;
  const title = "Time per operation, as a multiple of hand-written early returns";
  const note = `${engineName}, ${failurePercent}% of inputs fail. Shorter is faster. Each panel has its own scale.`;
  const elements = [
    `<title>${title}</title>`,
    `<style>${style}</style>`,
    `<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="6" class="card"/>`,
    text(margin, 30, title, "strong"),
    text(margin, 50, note, "note"),
    ...contestants.map((each, row) =>
      text(margin, firstRow + row * rowHeight + 12, each.name, isOurs(each) ? "strong" : ""),
    ),
    ...races
      .filter((race) => race.failurePercent === failurePercent)
      .flatMap((race, column) => panel(race, margin + labelWidth + column * panelWidth)),
  ];
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img">\n${elements.join("\n")}\n</svg>\n`;
}
