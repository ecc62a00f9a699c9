import { FileOutput } from 'lucide-react';
import { addCommands, type Command } from '../commands/command.js';
import { showDialog } from '../shell/dialogs.js';

export const EXPORT_AS: Command = { name: 'Export as…', icon: FileOutput, run: () => showDialog('export') };

addCommands({ EXPORT_AS });
