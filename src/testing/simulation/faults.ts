import { SECOND } from '../../domain/clock.ts';
import type { Reply } from '../../sandbox/kit/intercept.ts';
import { changeRemotely, edit } from './people.ts';
import type { Fault } from './steps.ts';
import { copyProfile, type Profile, type World } from './world.ts';

function replyFor({ how }: Fault): Reply {
  if (typeof how === 'string') return 'drop';
  return Response.json({ detail: 'A simulated fault.' }, { status: how });
}

async function lostCreates({ engine }: Profile): Promise<string[]> {
  return (await engine.api.listOutbox())
    .filter(({ op, state, needsUser }) => op === 'create' && !needsUser && state !== 'pending')
    .map(({ id }) => id);
}

/** One sync, in which the ledger sees the server after every write. */
export async function sync(
  world: World,
  profile: Profile,
  fault: Fault | null,
  full = false,
): Promise<void> {
  const { server, ledger } = world;
  const dirBefore = profile.dir;
  const lostBefore = await lostCreates(profile);
  let toSkip = fault?.skip ?? 0;
  let isDown = false;

  async function strike(struck: Fault, proceed: () => Promise<unknown>): Promise<Reply> {
    const { how, late, meanwhile, on } = struck;
    isDown = how === 'outage' || how === 'crash';
    const isActedOn = late && how !== 400 && how !== 429;
    world.count(
      on === 'read' ? 'faults on a read' : `faults ${isActedOn ? 'after' : 'before'} a write`,
    );
    if (isActedOn) await proceed();
    world.clock.time += SECOND;
    if (meanwhile?.by === 'user') await edit(world, profile, meanwhile);
    // No client can see a change made between its last read and its write.
    else if (meanwhile && on === 'write') changeRemotely(world, meanwhile, 'edit');
    if (how === 'crash') {
      profile.dir = `${dirBefore}+`;
      copyProfile(dirBefore, profile.dir);
      world.count('crashes');
    }
    return replyFor(struck);
  }

  const remove = server.intercept({}, async (request, proceed) => {
    if (isDown) return 'drop';
    const isWrite = server.isWrite(request);
    const observed = async (): Promise<Response> => {
      const reply = await proceed();
      if (isWrite) ledger.observe(profile.who);
      return reply;
    };
    if (fault?.on !== (isWrite ? 'write' : 'read') || toSkip-- !== 0) return observed();
    return strike(fault, observed).catch((error: unknown) => {
      ledger.violations.push(`A save during a sync failed: ${String(error)}`);
      return 'drop';
    });
  });
  try {
    const { connections } = await profile.engine.api.sync({ requested: false, full });
    const problem = connections[0]?.problem;
    if (problem?.code === 'internal') ledger.violations.push(problem.message);
  } finally {
    remove();
  }
  if (profile.dir !== dirBefore) await profile.restart();
  const lostAfter = await lostCreates(profile);
  world.count(
    'lookups of a lost create',
    lostBefore.filter((id) => !lostAfter.includes(id)).length,
  );
}
