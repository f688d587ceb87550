import type { Course } from "./plan.js";
import type { Runner } from "./runner.js";

/** Throws unless all give the same values and errors, and fail as often as the course says. */
export async function compareAnswers(course: Course, runners: Runner[]): Promise<void> {
  const answers = await Promise.all(
    runners.map(async (runner) => ({ name: runner.contestant.name, ...(await runner.answer()) })),
  );
  const where = `${course.workload} at ${course.failurePercent}% on ${course.engine}`;
  const [first] = answers;
  for (const { name, digest, failurePercent } of answers) {
    if (failurePercent !== course.failurePercent) {
      throw new Error(`${where}: "${name}" fails on ${failurePercent}% of the inputs.`);
    }
    if (digest !== first?.digest) {
      throw new Error(`${where}: "${name}" and "${first?.name}" give different answers.`);
    }
  }
}
