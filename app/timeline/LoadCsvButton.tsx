import { FileUp } from 'lucide-react';
import { lazy, Suspense, useState, type ReactElement } from 'react';
import { Button } from '../ui/Button.js';

const CsvDialog = lazy(() => import('./CsvDialog.js'));

/** Where the rows go unless the user says otherwise. */
export interface CsvTarget {
  readonly source: string;
  readonly tick: number;
}

export function LoadCsvButton(target: CsvTarget): ReactElement {
  const [file, setFile] = useState<File>();
  const choose = (): void => {
    const input = Object.assign(document.createElement('input'), {
      type: 'file',
      accept: '.csv,.tsv,.txt,text/csv',
    });
    input.onchange = () => setFile(input.files?.[0]);
    input.click();
  };
  return (
    <>
      <Button
        small
        icon={FileUp}

        aria-label="Load CSV"
        title="Load a CSV file into a table"
        onClick={choose}
      >
        Load CSV
      </Button>
      <Suspense>
        {file && <CsvDialog file={file} target={target} onClose={() => setFile(undefined)} />}
      </Suspense>
    </>
  );
}
