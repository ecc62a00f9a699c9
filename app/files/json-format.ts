import { decodeText } from '@deltaboard/engine';

/** A larger file is known by its start, where written files have their `format`. */
const READ_BYTES = 2 ** 20;
const LIST_OR_LINES = /^\s*(?:\[|\{.*\}[ \t]*[\r\n]\s*\{)/;
/** One change, a run of change events, or the wrapper that an API puts around its rows. */
const DATA_OBJECT = /^\s*\{\s*"(?:insert|delete|weight|before|after|op|schema|payload|data|rows|records)"/;
const DECLARED = /"format"\s*:\s*"([^"]*)"/;

function declaredIn(text: string): unknown {
  try {
    return (Object(JSON.parse(text)) as { format?: unknown }).format;
  } catch {
    return DECLARED.exec(text)?.[1];
  }
}

/** What a JSON file says that it is, even if it is damaged further on; `rows` for data. */
export async function formatOf(file: Blob): Promise<string | undefined> {
  const start = file.slice(0, READ_BYTES);
  // What is wrong with the text is for the file's own reader to say.
  const text = await start
    .arrayBuffer()
    .then(decodeText)
    .catch(() => start.text());
  if (LIST_OR_LINES.test(text)) return 'rows';
  const declared = declaredIn(text);
  if (typeof declared === 'string') return declared;
  return DATA_OBJECT.test(text) ? 'rows' : undefined;
}
