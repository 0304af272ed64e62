// The buttons and keys that undo and redo.

import {byId} from './dom.js';
import {closeTopic, onChange, redo, steps, undo} from './state.js';

function showStep(id, verb, list) {
  byId(id).disabled = list.length === 0;
  byId(id).title = list.length === 0 ? '' : `${verb}: ${list[list.length - 1].label}`;
}

export function setUpUndo() {
  byId('undo').onclick = undo;
  byId('redo').onclick = redo;
  document.addEventListener('keydown', event => {
    const letter = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
    // A field's own undoing knows nothing of the changes between its keystrokes.
    if (!['z', 'y'].includes(letter) || event.target.id === 'search' || byId('which').open) return;
    event.preventDefault();
    if (letter === 'y' || event.shiftKey) redo();
    else undo();
  });
  // A field that is left, or a slider that is let go, ends its step.
  document.addEventListener('change', closeTopic);
  onChange(() => {
    showStep('undo', 'Undo', steps.past);
    showStep('redo', 'Redo', steps.future);
  });
}
