/** Grades answers to an exercise: one file, or a folder of them. */
import {
  analyze,
  EXERCISE_FORMAT,
  judge,
  LESSON_FORMAT,
  loadParser,
  parseCircuit,
  readMaterial,
  type Exercise,
  type Verdict,
} from '@deltaboard/engine';
import { readdir, stat } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { EXIT, Failure } from './failure.js';
import { displayWidth } from './grid.js';
import { print, showProgress } from './terminal.js';
import { blaming, readText } from './text-file.js';
import { tickLines } from './values.js';

type Mark = Omit<Verdict, 'grade'> & { readonly grade: Verdict['grade'] | 'unreadable' };

const TEACHING_FORMAT = new RegExp(`"format"\\s*:\\s*"(${EXERCISE_FORMAT}|${LESSON_FORMAT})"`);
const GRADE_WIDTH = 'unreadable'.length;
/** What archives and file managers leave beside the answers. */
const LITTER = /^(\.|__MACOSX$|Thumbs\.db$|desktop\.ini$)/i;

async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

/** A pipe can be read only once, so only a plain file is looked into. */
export async function isGrading(first: string, second: string): Promise<boolean> {
  const isFile = (await stat(first).catch(() => undefined))?.isFile();
  return (await isFolder(second)) || (isFile === true && TEACHING_FORMAT.test(await readText(first)));
}

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: Error) => {
    throw new Failure([`${folder}: ${error.message}`]);
  });
  const files: string[] = [];
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
    const path = join(folder, entry.name);
    if (!LITTER.test(entry.name)) files.push(...(entry.isDirectory() ? await filesIn(path) : [path]));
  }
  return files;
}

/** One bad file must not keep the others from being graded. */
async function markOf(exercise: Exercise, path: string): Promise<Mark> {
  try {
    const text = await readText(path);
    return judge(
      exercise,
      blaming(path, () => parseCircuit(text)),
    );
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { grade: 'unreadable', message: error.lines[0]!.replace(`${path}: `, '') };
  }
}

function remarkOn({ message, expected, found }: Mark): string {
  return expected === undefined ? message : `${message} Expected ${expected}, found ${found}.`;
}

function inputLines(exercise: Exercise, { ticks = [] }: Mark): string[] {
  const { nodes } = analyze(exercise.kind === 'predict' ? exercise.circuit : exercise.reference, {
    ticks: false,
  });
  return ticks.flatMap((entries, tick) => ['', ...tickLines(`tick ${tick}`, entries, nodes)]);
}

export async function grade(exercisePath: string, answers: string, json = false): Promise<void> {
  const text = await readText(exercisePath);
  await loadParser();
  const exercise = blaming(exercisePath, () => readMaterial(text));
  if (exercise.format !== EXERCISE_FORMAT)
    throw new Failure([`${exercisePath}: This is a lesson. Only an exercise has answers to grade.`]);

  const isMany = await isFolder(answers);
  const paths = isMany
    ? (await filesIn(answers)).filter((path) => resolve(path) !== resolve(exercisePath))
    : [answers];
  if (paths.length === 0) throw new Failure([`${answers}: There are no answers in this folder.`]);
  const names = paths.map((path) => (isMany ? relative(answers, path) : path));
  const width = names.reduce((widest, name) => Math.max(widest, displayWidth(name)), 0);

  let right = 0;
  for (const [i, file] of names.entries()) {
    showProgress(() => `Answer ${i + 1} of ${paths.length}`);
    const mark = await markOf(exercise, paths[i]!);
    right += Number(mark.grade === 'right');
    const line = `${file}${' '.repeat(width - displayWidth(file))}  ${mark.grade.padEnd(GRADE_WIDTH)}  ${remarkOn(mark)}`;
    await print(
      json ? [JSON.stringify({ file, ...mark })] : [line, ...(isMany ? [] : inputLines(exercise, mark))],
    );
  }
  if (isMany && !json) await print(['', `${right} of ${paths.length} right.`]);
  if (right < paths.length) process.exitCode = EXIT.fault;
}
