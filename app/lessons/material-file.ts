import { decodeText } from '@deltaboard/engine';
import { hashOf } from '../script/digest.js';
import { askJudge } from './judging.js';
import { begin } from './stage.js';

/** A teacher's own lesson or exercise. Opened again, the same one goes on where it was left. */
export async function openFile(file: File): Promise<void> {
  const material = await askJudge('readMaterial', decodeText(await file.arrayBuffer()));
  begin({ key: `files/${hashOf(JSON.stringify(material))}`, material });
}
