import type { Host } from './base/host';
import { examples } from './examples';
import { api } from './formats/api';
import { envelopes } from './formats/api/envelopes';
import { manifest } from './formats/manifest';
import { memory } from './formats/memory';
import { iota } from './formats/messages/iota';
import { uai } from './formats/messages/uai';
import { ucp } from './formats/ucp';
import { baseline } from './workspace/baseline';
import { FormatList } from './workspace/format-list';
import { Workspace, type WorkspaceOptions } from './workspace/workspace';

/** In the order that they may claim JSON. A fence that none recognises by its content is left to `examples`. */
export const FORMATS = new FormatList([iota, uai, manifest, memory, examples, ucp, api, envelopes, baseline]);

export function createWorkspace(host: Host, options?: WorkspaceOptions): Workspace {
  return new Workspace(host, FORMATS, options);
}
