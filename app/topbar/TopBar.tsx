import { PanelBottom, PanelLeft, PanelRight, Triangle, type LucideIcon } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { CommandButton } from '../commands/CommandButton.js';
import { EDIT_COMMANDS } from '../commands/edit.js';
import { FILE_COMMANDS } from '../commands/file.js';
import { VIEW_COMMANDS } from '../commands/view.js';
import { ConsoleToggle } from '../console/ConsoleToggle.js';
import { EXPORT_AS } from '../export/command.js';
import { ACCEPTED_FILES } from '../files/kinds.js';
import { FILE_INPUT_ID, openFile } from '../files/open.js';
import { GalleryButton } from '../gallery/index.js';
import { LessonsButton } from '../lessons/index.js';
import { useLeftPanel } from '../shell/left-panel.js';
import { foldPanel, usePanels, type PanelName } from '../shell/panels.js';
import { ScriptToggle } from '../script/ScriptToggle.js';
import { openDerivation } from '../store/derivation.js';
import { editCircuit, useDocument } from '../store/document.js';
import { select } from '../store/selection.js';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import './top-bar.css';

function Title(): ReactElement {
  const title = useDocument(({ circuit }) => circuit.title ?? '');
  useEffect(() => {
    document.title = title ? `${title} · Deltaboard` : 'Deltaboard';
  }, [title]);
  return (
    <input
      className="title"
      aria-label="Title"
      placeholder="Untitled circuit"
      value={title}
      onChange={({ target }) =>
        editCircuit((circuit) => ({ ...circuit, title: target.value || undefined }), 'title')
      }
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
    />
  );
}

function FileInput(): ReactElement {
  return (
    <input
      id={FILE_INPUT_ID}
      type="file"
      accept={ACCEPTED_FILES}
      hidden
      onChange={({ target }) => {
        const file = target.files?.[0];
        if (file) void openFile(file);
        // Choosing the same file again must count as a change.
        target.value = '';
      }}
    />
  );
}

function PanelToggle({
  panel,
  icon,
  label,
}: {
  readonly panel: PanelName;
  readonly icon: LucideIcon;
  readonly label: string;
}): ReactElement {
  const isFolded = usePanels(({ folded }) => folded[panel] ?? false);
  return (
    <IconButton
      icon={icon}
      label={`${isFolded ? 'Show' : 'Hide'} ${label}`}
      onClick={() => foldPanel(panel, !isFolded)}
    />
  );
}

export function incrementalize(): void {
  select([]);
  foldPanel('derivation', false);
  openDerivation();
}

export function TopBar(): ReactElement {
  const leftPanel = useLeftPanel();
  const { create, open, export: save, share, library } = FILE_COMMANDS;
  const { undo, redo, layOut } = EDIT_COMMANDS;
  return (
    <header className="top-bar">
      <h1 className="brand" title="Deltaboard">
        <Triangle size={14} strokeWidth={3} aria-hidden />
        <span className="visually-hidden">Deltaboard</span>
      </h1>
      <Title />
      <div className="bar-group file-actions">
        {[create, open, save, share].map((command) => (
          <CommandButton key={command.name} command={command} />
        ))}
        <CommandButton command={EXPORT_AS} iconOnly />
        <CommandButton command={library} iconOnly />
        <FileInput />
      </div>
      <div className="bar-group">
        {[undo, redo, layOut].map((command) => (
          <CommandButton key={command.name} command={command} iconOnly />
        ))}
      </div>
      <div className="bar-group desktop-only">
        <PanelToggle panel={leftPanel} icon={PanelLeft} label="left panel" />
        <PanelToggle panel="bottom" icon={PanelBottom} label="bottom panel" />
        <PanelToggle panel="inspector" icon={PanelRight} label="right panel" />
        <CommandButton command={VIEW_COMMANDS.keys} iconOnly />
      </div>
      <div className="bar-group learning">
        <CommandButton command={VIEW_COMMANDS.theme} iconOnly />
        <ScriptToggle />
        <ConsoleToggle />
        <GalleryButton />
        <LessonsButton />
      </div>
      <Button
        variant="primary"
        className="incrementalize"
        title="Rewrite the circuit to work on changes, one law at a time"
        onClick={incrementalize}
      >
        Incrementalize
      </Button>
    </header>
  );
}
