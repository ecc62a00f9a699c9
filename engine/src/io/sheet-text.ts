/** What can be seen or put right in a sheet's text as a whole, before it is cut into cells. */
import { MOST_FILE_ROWS, requireFileRoom } from './listing.js';

export function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The parser takes a quote to open a cell only directly after the separator. */
export function withoutSpaceBeforeQuotes(text: string, separator: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(?:(^|[\\n${separator}]) *|(?<="))("[^"]*")`, 'g'), '$1$2');
}

function outsideQuotes(text: string): string {
  return text.replace(/"[^"]*"/g, '"');
}

/** Line ends and decomposed accents come from the program that saved the file. Seen only within quotes, they are data. */
export function withoutHabits(text: string): string {
  const plain = (saved: string): string => saved.replace(/\r\n?/g, '\n').normalize('NFC');
  const whole = plain(text);
  if (whole === text || /^[^"\n]*\r/.test(text)) return whole;
  const unquoted = outsideQuotes(text);
  return plain(unquoted) === unquoted ? text : whole;
}

/** Counting lines is much quicker than reading them, so a file with too many is refused at once. */
export function requireRoomForLines(text: string, separator: string): void {
  if (occurrences(text, '\n') <= MOST_FILE_ROWS) return;
  let [lines, isQuoted, isFilled] = [0, false, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character === '"') isQuoted = !isQuoted;
    else if (character !== '\n' || isQuoted) isFilled ||= character > ' ' && character !== separator;
    else [lines, isFilled] = [lines + Number(isFilled), false];
  }
  requireFileRoom(lines - 1, 1);
}

/** A program that quotes every cell has no way but `""` to write NULL. */
export function quotesEverything(text: string, separator: string): boolean {
  if (!text.startsWith('"') || !text.includes('""')) return false;
  const unquotedCell = new RegExp(
    `[^"\\n${separator}]|[\\n${separator}][${separator}]|[${separator}](\\n|$)`,
  );
  return !unquotedCell.test(outsideQuotes(text));
}
