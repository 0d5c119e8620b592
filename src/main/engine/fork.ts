import { utilityProcess } from 'electron';
import entry from './engine-process.ts?modulePath';
import type { EngineOptions, EngineProcess } from './messages.ts';

export function forkEngine(options: EngineOptions): EngineProcess {
  const child = utilityProcess.fork(entry, [JSON.stringify(options)], {
    serviceName: 'Satchel engine',
  });
  // Without a listener, this event would throw in the main process. An exit follows it either way.
  child.on('error', (type, location) => console.error('The engine failed.', type, location));
  return {
    send: (message) => {
      child.postMessage(message);
    },
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', listener),
    kill: () => child.kill(),
  };
}
