/** The course's files, and for each exercise some answers that a learner might give, in order, ending in a right one. */
import { readFileSync } from 'node:fs';

const read = (path: string) => readFileSync(path, 'utf8');

function listed(folder: string) {
  return JSON.parse(read(`public/${folder}/index.json`)).map((name: string) => {
    const text = read(`public/${folder}/${name}.json`);
    return { name, file: text, ...JSON.parse(text) };
  });
}

export const LESSONS = listed('lessons');

/** An attempt lists its nodes other than the sources, or its prediction. */
export const EXERCISES = listed('exercises').map((exercise) => ({
  ...exercise,
  attempts: JSON.parse(read(`engine/test/teach/answers/${exercise.name}.json`)),
}));

export function answerOf({ circuit }, { nodes, prediction }) {
  const sources = circuit.nodes.filter(({ op }) => op === 'table' || op === 'input');
  const answer = { format: 'deltaboard', version: 1, ...circuit };
  return prediction ? { ...answer, prediction } : { ...answer, nodes: [...sources, ...nodes] };
}
