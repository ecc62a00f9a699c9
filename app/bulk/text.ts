import { decodeText, requireFileSize } from '@deltaboard/engine';

/** A user's file as text, in whichever encoding it was saved. One that is too large is refused unread. */
export async function readFileText(file: Blob): Promise<string> {
  requireFileSize(file.size);
  return decodeText(await file.arrayBuffer());
}
