/** The course's own lessons and exercises, in the order of their folders' index.json. */
import { parseMaterial, type Exercise, type Lesson, type Material } from '@deltaboard/engine';
import { useEffect, useState } from 'react';
import { reasonOf } from '../bulk/reason.js';
import { fetchText } from '../gallery/load.js';
import type { Session } from './session.js';

export interface Course {
  readonly lessons: readonly Session<Lesson>[];
  readonly exercises: readonly Session<Exercise>[];
}

async function loadFolder<Taught extends Material>(folder: string): Promise<Session<Taught>[]> {
  const names = JSON.parse(await fetchText(`${folder}/index.json`)) as string[];
  return Promise.all(
    names.map(async (name) => ({
      key: `${folder}/${name}`,
      material: parseMaterial(await fetchText(`${folder}/${name}.json`)) as Taught,
    })),
  );
}

/** The exercises that a lesson offers at its end. */
export function practiceFor({ exercises }: Course, { material }: Session): Session<Exercise>[] {
  const names = 'steps' in material ? (material.exercises ?? []) : [];
  return exercises.filter(({ key }) => names.some((name) => key === `exercises/${name}`));
}

/** The position of the lesson that this is, or follows; −1 for a teacher's own. */
export function homeOf(course: Course, { key }: Session): number {
  return course.lessons.findIndex((lesson) =>
    [lesson, ...practiceFor(course, lesson)].some((other) => other.key === key),
  );
}

let loaded: Course | undefined;

async function loadCourse(): Promise<Course> {
  const [lessons, exercises] = await Promise.all([
    loadFolder<Lesson>('lessons'),
    loadFolder<Exercise>('exercises'),
  ]);
  return (loaded = { lessons, exercises });
}

export function useCourse(): { readonly course?: Course; readonly failure?: string } {
  const [state, setState] = useState<ReturnType<typeof useCourse>>({ course: loaded });
  useEffect(() => {
    if (loaded) return;
    loadCourse().then(
      (course) => setState({ course }),
      (error: unknown) => setState({ failure: reasonOf(error) }),
    );
  }, []);
  return state;
}
