// The case as a file. It is written here, so that it can be saved without the server.

import {form} from './keys.js';

/** A number stands bare only if TOML takes it so. The reader gives either form back as it was typed. */
const literal = (key, text) =>
  key.kind === 'number' && /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/.test(text) ? text : JSON.stringify(text);

/** All of the keys, so that the file serves each question. Its first line names the one that was asked. */
export function caseFileText({command, values}) {
  const keys = form.keys.filter(key => key.name in values);
  const lines = keys.map((key, i) =>
    `${i > 0 && keys[i - 1].group === key.group ? '' : '\n'}${key.name} = ${literal(key, values[key.name])}\n`);
  return `# weldcrack ${command} case.toml\n${lines.join('')}`;
}
