import { circuitOf } from '@deltaboard/engine';
import { Download, FilePlus2, FolderOpen, LibraryBig, Link } from 'lucide-react';
import { exportDocument } from '../files/download.js';
import { chooseFile } from '../files/open.js';
import { isEmbedded } from '../sharing/address.js';
import { showDialog } from '../shell/dialogs.js';
import { openCircuit } from '../store/document.js';
import type { Command } from './command.js';

const enabled = (): boolean => !isEmbedded();

export const FILE_COMMANDS = {
  create: { name: 'New', icon: FilePlus2, enabled, run: () => openCircuit(circuitOf([]), 'sample') },
  open: { name: 'Open', icon: FolderOpen, keys: ['Mod+O'], reach: 'anywhere', enabled, run: chooseFile },
  export: { name: 'Export JSON', icon: Download, keys: ['Mod+S'], reach: 'anywhere', run: exportDocument },
  share: { name: 'Share', icon: Link, run: () => showDialog('share') },
  library: { name: 'Library', icon: LibraryBig, enabled, run: () => showDialog('library') },
} satisfies Record<string, Command>;
