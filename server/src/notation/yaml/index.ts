import { withLineEndings } from '../line-endings';
import type { Notation } from '../notation';
import { writtenIn } from '../tree';
import { YAML_COMPLETER } from './completer';
import { YAML_EDITOR } from './editor';
import { layOutYaml } from './lay-out';
import { parseYamlDocuments } from './parse';
import { parseYamlFile, valueOfSmall } from './parse-large';

export const YAML_NOTATION: Notation = {
  name: 'YAML',
  languages: /^ya?ml$/,
  readBlock: ({ body, bodyStart }, document, dialect) =>
    parseYamlDocuments(withLineEndings(body, bodyStart, document), bodyStart, dialect).map((parsed) => ({
      start: parsed.root.start,
      parsed: writtenIn(YAML_NOTATION, parsed),
    })),
  // `<id>`, `${id}` and `string` are text in YAML, so they are never why it fails. Alternatives and `[a]?` can be.
  sketchMark: /["'\]}]\s*[|?]/,
  files: {
    names: /\.ya?ml$/i,
    read: (text, offset) => parseYamlFile(text, offset, YAML_NOTATION),
    readValue: valueOfSmall,
  },
  ...YAML_EDITOR,
  ...YAML_COMPLETER,

  layOut(document, root, textOf) {
    const { start } = document.lineAt(root.start);
    const { end } = document.lineAt(Math.max(root.start, root.end - 1));
    return { start, end, lines: layOutYaml(textOf({ start, end }), start, root) };
  },
};
