import { describeDiagnostic, type Diagnostic } from '@deltaboard/engine';
import { Copy, Download } from 'lucide-react';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { reasonOf } from '../bulk/reason.js';
import { fileNameOf, saveFile } from '../files/download.js';
import { showDialog } from '../shell/dialogs.js';
import { useDocument } from '../store/document.js';
import { select } from '../store/selection.js';
import { Button } from '../ui/Button.js';
import { pngOf } from './png.js';
import { useExport, type Job } from './useExport.js';

interface ResultProps {
  readonly job: Job | undefined;
  /** What follows the document's name in the file's, such as `.svg`. */
  readonly ending: string;
  readonly hint: string;
  /** The choices that made the job. */
  readonly children: ReactNode;
}

function useAddress(file: Blob | undefined): string | undefined {
  const [made, setMade] = useState<{ readonly file: Blob; readonly address: string }>();
  useEffect(() => {
    if (!file) return undefined;
    const reader = new FileReader();
    reader.onload = () => setMade({ file, address: reader.result as string });
    reader.readAsDataURL(file);
    return () => reader.abort();
  }, [file]);
  return made && made.file === file ? made.address : undefined;
}

function Refusal({ problems }: { readonly problems: readonly Diagnostic[] }): ReactElement {
  const [first] = problems as [Diagnostic];
  const show = (): void => {
    select([first.node!]);
    showDialog(undefined);
  };
  return (
    <div className="export-message" role="alert">
      <p>{describeDiagnostic(first).replace(/^./, (letter) => letter.toUpperCase())}</p>
      {first.node !== undefined && <Button onClick={show}>Show the node</Button>}
    </div>
  );
}

/** The choices, a preview of what they give, and the ways to take it away. */
export function Result({ job, ending, hint, children }: ResultProps): ReactElement {
  const outcome = useExport(job);
  const written = outcome && 'file' in outcome ? outcome : undefined;
  const address = useAddress(written?.size && written.file);
  const [report, setReport] = useState<{ readonly about: unknown; readonly text: string }>();
  const name = fileNameOf(useDocument(({ circuit }) => circuit.title)).replace(/\.json$/, () => ending);
  const isPng = ending.endsWith('.png');
  const isReady = written !== undefined && (!written.size || address !== undefined);

  const taking = (take: (file: Blob) => unknown, text: string) => async (): Promise<void> => {
    try {
      await take(isPng ? await pngOf(address!, written!.size!) : written!.file);
      setReport({ about: written, text });
    } catch (error) {
      setReport({ about: written, text: reasonOf(error) });
    }
  };
  const copy = async (file: Blob): Promise<void> =>
    isPng
      ? navigator.clipboard.write([new ClipboardItem({ [file.type]: file })])
      : navigator.clipboard.writeText(await file.text());
  const cut =
    written && !written.isWhole && !written.size ? 'Only the start is shown. The file has it all.' : '';

  return (
    <div className="export">
      <div className="export-choices">
        {children}
        <p className="hint">{hint}</p>
      </div>
      <div
        className="export-preview"
        role="region"
        aria-label="Preview"
        aria-busy={job && !outcome}
        tabIndex={0}
      >
        {job && !outcome && <p className="export-message hint">Writing…</p>}
        {outcome && 'problems' in outcome && <Refusal problems={outcome.problems} />}
        {written && !written.size && <pre>{written.excerpt}</pre>}
        {address && <img src={address} alt="The exported picture" />}
      </div>
      <footer>
        <span className="hint" role="status">
          {report && report.about === written ? report.text : cut}
        </span>
        <code title={name}>{name}</code>
        <Button icon={Copy} disabled={!isReady} onClick={taking(copy, 'Copied.')}>
          Copy
        </Button>
        <Button
          icon={Download}
          variant="primary"
          disabled={!isReady}
          onClick={taking((file) => saveFile(name, file), cut)}
        >
          Download
        </Button>
      </footer>
    </div>
  );
}
