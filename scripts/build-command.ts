import { buildCommand } from './packaging/build-command.ts';

await buildCommand();
