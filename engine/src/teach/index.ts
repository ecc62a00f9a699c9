export { composeExercise, suggestionsFor, type Assignment, type Suggestions } from './compose.js';
export { entriesInWords, Facts } from './facts.js';
export { parseMaterial, printExercise } from './file.js';
export {
  EXERCISE_FORMAT,
  INCREMENTAL_MARK,
  LESSON_FORMAT,
  type Answer,
  type Construction,
  type Exercise,
  type Lesson,
  type LessonStep,
  type Material,
  type Prediction,
  type Task,
} from './format.js';
export { judge, type Verdict } from './judge.js';
export { withAnswerEntered } from './lesson-flaws.js';
export { readNotation } from './notation.js';
export { phrasesOf, spotOf, type Phrase } from './prose.js';
export { readMaterial } from './read.js';
