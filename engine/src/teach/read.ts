import { exerciseFlaws } from './exercise-flaws.js';
import { parseMaterial, refusal } from './file.js';
import { LESSON_FORMAT, type Material } from './format.js';
import { lessonFlaws } from './lesson-flaws.js';

/** A lesson or an exercise that is well shaped and true: its circuits run, and each value in it is the engine's. */
export function readMaterial(text: string): Material {
  const material = parseMaterial(text);
  const flaws = material.format === LESSON_FORMAT ? lessonFlaws(material) : exerciseFlaws(material);
  if (flaws.length > 0) throw refusal(text, flaws);
  return material;
}
