import type { SandboxOptions } from './kit/sandbox.ts';
import type { SandboxServer } from './kit/server.ts';

export interface DemoServer extends Pick<SandboxServer, 'url' | 'start' | 'stop'> {
  readonly secrets: Readonly<Record<string, string>>;
  /** All else that a connection to it needs. They may name its port. */
  readonly settings?: Readonly<Record<string, string>>;
}

export interface DemoPlatform {
  readonly platform: string;
  /** The connection's name. */
  readonly name: string;
  /** A shipped pack to use instead of the platform's base pack. */
  readonly pack?: string;
  /** Imports its sandbox on demand, so that a real profile never loads one. */
  readonly serve: (options: SandboxOptions) => Promise<DemoServer>;
}

export const DEMO_PLATFORMS: readonly DemoPlatform[] = [
  {
    platform: 'kizen',
    name: 'Kizen',
    pack: 'field-sales',
    serve: async (options) => {
      const { serveKizen } = await import('./kizen/serve.ts');
      const sandbox = await serveKizen({ ...options, withVisits: true });
      // A demo that was begun with an older Satchel logs this way.
      sandbox.logged.acceptFromApi();
      return { ...sandbox, settings: { deliverTo: 'visits' } };
    },
  },
  {
    platform: 'teambridge',
    name: 'Teambridge',
    serve: async (options) => (await import('./teambridge/serve.ts')).serveTeambridge(options),
  },
  {
    platform: 'comind',
    name: 'Comind',
    serve: async (options) => (await import('./comind/serve.ts')).serveComind(options),
  },
  {
    platform: 'qaction',
    name: 'QAction',
    serve: async (options) => (await import('./qaction/serve.ts')).serveQAction(options),
  },
];
