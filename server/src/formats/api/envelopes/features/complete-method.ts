import type { Completion } from '../../../../workspace/feature-types';
import type { FileSite } from '../../../../workspace/format';
import { methodsOf } from '../rpc/methods';
import { nameNodeOf } from '../rpc/parts';
import { scenesAt } from '../scene';
import { describeMethod } from './describe-api';

/** The methods, as the value of `method` or as the tool that a `tools/call` names. */
export function completeMethod(file: FileSite, offset: number): Completion[] | undefined {
  const { document } = file;
  const line = document.lineAt(offset);
  const typed = /"(?:method|name)"\s*:(\s*)("[^"]*)?$/.exec(
    document.text.slice(Math.max(line.start, offset - 200), offset),
  );
  const rpc = typed ? scenesAt(file, offset).rpc : undefined;
  if (!typed || !rpc || rpc.isResult) return undefined;
  const name = nameNodeOf(rpc.node, rpc.call.tool !== undefined);
  if (name?.member?.key.start !== offset - typed[0].length) return undefined;
  const [, gap, opened = ''] = typed;
  const rest = opened ? (/^[^"\s,}]*"/.exec(document.text.slice(offset, line.end))?.[0] ?? '') : '';
  return methodsOf(file).map((method) => {
    const label = JSON.stringify(method.label);
    return {
      start: offset - opened.length,
      end: offset + rest.length,
      label,
      kind: 'value',
      text: gap || opened ? label : ` ${label}`,
      detail: method.definition.text('summary'),
      markdown: describeMethod(file, method),
    };
  });
}
