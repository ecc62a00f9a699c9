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
