/** What the worker does, so that the page never waits. */
import { addCoordinates, type ReadOptions, readInstance, readTerminalNames } from '@multiflow/formats';
import { findNode, type Instance } from '@multiflow/graph';
import { roundDownCapacities } from '@multiflow/graph/internal';
import type { MultiflowResult } from '@multiflow/multiterminal';
import { type RenderOptions, renderHtml, renderSvg } from '@multiflow/render';
import { layoutIfDrawable, type Project } from '../model/project.js';
import { messageOf } from '../model/words.js';
import { solve } from './solve.js';

type Opened = Pick<Project, 'instance' | 'layout' | 'notices'>;

/** Reads a file, and names it in any error. */
async function withBytes<Value>(file: File, use: (bytes: Uint8Array) => Value): Promise<Value> {
  try {
    return use(new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    throw new Error(`${file.name}: ${messageOf(error)}`);
  }
}

async function place({ instance, nodes }: { instance: Instance; nodes?: File }): Promise<Opened> {
  const notices: string[] = [];
  const onNotice = (message: string): void => void notices.push(message);
  const located = nodes ? await withBytes(nodes, (bytes) => addCoordinates(instance, bytes, { onNotice })) : instance;
  return { instance: located, layout: await layoutIfDrawable(located.network), notices };
}

async function read({ file, nodes, options }: { file: File; nodes?: File; options: ReadOptions }): Promise<Opened> {
  const notices: string[] = [];
  const onNotice = (message: string): void => void notices.push(message);
  const { network, terminals } = await withBytes(file, (bytes) =>
    readInstance(bytes, { ...options, fileName: file.name, onNotice }),
  );
  const opened = await place({ instance: { network: roundDownCapacities(network, onNotice), terminals }, nodes });
  return { ...opened, notices: [...notices, ...(opened.notices ?? [])] };
}

function readTerminals({ instance, file }: { instance: Instance; file: File }): Promise<number[]> {
  return withBytes(file, (bytes) => [
    ...new Set(readTerminalNames(bytes).map((name) => findNode(instance.network, name, 'terminal'))),
  ]);
}

function draw(request: {
  instance: Instance;
  result: MultiflowResult;
  format: 'svg' | 'html';
  options: RenderOptions;
}): Promise<string> {
  return (request.format === 'svg' ? renderSvg : renderHtml)(request.instance.network, request.result, request.options);
}

export const tasks = { read, place, readTerminals, solve, draw };
export type Tasks = typeof tasks;
