import { circuitOf } from '@deltaboard/engine';
import { Download, FilePlus2, FolderOpen, History, Link } from 'lucide-react';
import { exportDocument } from '../files/download.js';
import { chooseFile } from '../files/open.js';
import { showDialog } from '../shell/dialogs.js';
import { openCircuit } from '../store/document.js';
import type { Command } from './command.js';

export const FILE_COMMANDS = {
  create: { name: 'New', icon: FilePlus2, run: () => openCircuit(circuitOf([])) },
  open: { name: 'Open', icon: FolderOpen, keys: ['Mod+O'], reach: 'anywhere', run: chooseFile },
  export: { name: 'Export JSON', icon: Download, keys: ['Mod+S'], reach: 'anywhere', run: exportDocument },
  share: { name: 'Share', icon: Link, run: () => showDialog('share') },
  shelf: { name: 'Earlier work', icon: History, run: () => showDialog('shelf') },
} satisfies Record<string, Command>;
