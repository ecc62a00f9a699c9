import { useEffect, useState, type ReactElement } from 'react';
import { Dialog } from '../ui/Dialog.js';
import { Tabs } from '../ui/Tabs.js';
import { DataExport } from './DataExport.js';
import { PictureExport } from './PictureExport.js';
import { SqlExport } from './SqlExport.js';
import { releaseWorker } from './useExport.js';
import './export.css';

const TABS = [
  { id: 'picture', label: 'Picture' },
  { id: 'sql', label: 'SQL' },
  { id: 'data', label: 'Data' },
] as const;
const PANELS = { picture: PictureExport, sql: SqlExport, data: DataExport };

let lastTab: keyof typeof PANELS = 'picture';

export default function ExportDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [tab, setTab] = useState(lastTab);
  useEffect(() => void (lastTab = tab), [tab]);
  useEffect(() => releaseWorker, []);
  const Panel = PANELS[tab];
  return (
    <Dialog title="Export" onClose={onClose} wide>
      <Tabs label="What to export" tabs={TABS} selected={tab} onSelect={setTab} />
      <Panel />
    </Dialog>
  );
}
