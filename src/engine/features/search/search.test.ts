import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { keysMatching } from '../../../store/mirror/search-condition.ts';
import { marked, searchable } from '../../../testing/searchable.ts';
import { serviceDesk } from '../../../testing/service-desk.ts';

test.each([
  ['José Núñez', ['jose', 'JOSÉ', 'nunez jo']],
  ['Łukasz', ['lukasz']],
  ['Søren', ['soren']],
  ['Lange Straße', ['strasse', 'straße']],
  ['北京華東營造公司', ['營造', '北', '北京 公司']],
  ['บริษัทก่อสร้างไทย', ['ก่อสร้าง']],
  ['Οδυσσεύς', ['ΟΔΥΣ', 'οδυσσευς']],
  ["Pat O'Brien", ['obrien', 'O’Brien', "o'brien", 'O´Brien', 'brien']],
  ['AT&T', ['AT&T', 'at&t', 'att']],
  ['a.b@example.com', ['a.b@example.com', 'a.b@ex', 'example.com']],
  ['+1 (415) 555-0123', ['4155550123', '555-0123', '0123', '(415) 555-0123', '+14155550123']],
  ['+14155550123', ['4155550123', '555-0123', '555 0123', '415 555', '+1 (415) 555-0123']],
  ['Ring 415.555.0123 10 am', ['4155550123', '+1 415 555 0123', '5550123']],
  ['+44 20 7946 0958', ['020 7946 0958', '00442079460958', '79460958']],
])('%s is found as people type it, in a title or a text field', async (stored, queries) => {
  const { add, hits } = searchable();
  add({ name: stored }, { name: 'Other', notes: stored }, { name: 'Decoy 415', notes: 'at the' });
  for (const text of queries) {
    const [first, second, ...rest] = await hits(text);
    expect([first?.title, second?.title, rest], text).toEqual([stored, 'Other', []]);
    expect(marked(first.titleSegments), text).toContain('[');
    expect(marked(second.snippet.segments), text).toContain('[');
  }
});

test.each([
  ['pine', ['Pine Yard', 'Pine Mill', 'Mill of Pine']],
  ['pi mi', ['Mill of Pine', 'Pine Mill']],
  ['"pine mill"', ['Pine Mill']],
  ['"pine mi"', []],
  ['"pine mi', ['Pine Mill']],
  ['“pine mill”', ['Pine Mill']],
  ['"mill closed"', []],
  ['pine -closed', ['Pine Yard', 'Mill of Pine']],
  ['pine -clo -yard', ['Pine Mill', 'Mill of Pine']],
  ['mill -"pine mill"', ['Mill of Pine', 'Oak Mill']],
  ['-pine', ['Oak Mill']],
  ['oak OR yard', ['Oak Mill', 'Pine Yard']],
  ['mill oak OR closed', ['Oak Mill', 'Pine Mill']],
  ['oak or yard', []],
  ['oak OR', ['Oak Mill']],
  ['"', []],
])('%s', async (text, expected) => {
  const { add, titles, store } = searchable();
  add({ name: 'Pine Mill', notes: 'Closed' }, { name: 'Oak Mill' });
  add({ name: 'Pine Yard' }, { name: 'Mill of Pine' });
  expect(await titles(text)).toEqual(expected);
  const filter = keysMatching(text, null);
  const rows = filter ? store.mirror.prepare(filter.sql).all(filter.parameters) : [];
  expect(rows).toHaveLength(expected.length);
});

test('exact names come first however old, in either order, then titles, then other fields', async () => {
  const { add, titles } = searchable();
  add({ name: 'Ann Lee' }, { name: 'Lee, Ann' }, { name: 'Ann Lee Ltd' }, { name: 'Mary Ann Lee' });
  add(...Array.from({ length: 2000 }, (_, n) => ({ name: `Ann Leeds${n}`, notes: 'Newer' })));
  add({ name: 'Memo', notes: 'Ann Lee' });
  expect(await titles('ann lee', { limit: 5 })).toEqual([
    'Ann Lee',
    'Lee, Ann',
    'Ann Lee Ltd',
    'Mary Ann Lee',
    'Ann Leeds1999',
  ]);
  expect(await titles('lee ann', { limit: 2 })).toEqual(['Lee, Ann', 'Ann Lee']);
  expect((await titles('ann lee', { limit: Number.MAX_SAFE_INTEGER })).at(-1)).toBe('Memo');
  expect(await titles('ann le -newer', { limit: 2 })).toEqual(['Ann Lee Ltd', 'Ann Lee']);
});

test.each([1, 6, 7])('a prefix of %i different words finds them all', async (count) => {
  const { add, titles } = searchable();
  const names = ['hart', 'hart0', 'harta', 'hartab', 'hartz', 'hartя', 'hart𐐨'].slice(-count);
  add({ name: 'harsh' }, { name: 'haru' });
  for (const name of names) add({ name }, { name: 'Memo', notes: name });
  expect(await titles('hart')).toHaveLength(2 * count);
});

test('comments are found by their text and not their markup, sent or not', async () => {
  const { api, sandbox, ticket, sync } = await serviceDesk();
  sandbox.records.comment(ticket.id, '<p>New <strong>router</strong> &amp; cable</p>');
  await sync();
  await api.addComment({ ...ticket, text: 'Router posted' });
  const hits = await api.search({ text: 'router' });
  expect(hits.map(({ snippet, pending }) => [marked(snippet.segments), pending?.op])).toEqual([
    ['[Router] posted', 'create'],
    ['New [router] & cable', undefined],
  ]);
  expect(await api.search({ text: 'strong' })).toEqual([]);
  expect(await api.search({ text: 'router', recordsOnly: true })).toEqual([]);
});

test('narrows by connection and collection', async () => {
  const { addTo, titles, api } = searchable();
  addTo('north', 'people', { name: 'Birch One' });
  addTo('north', 'firms', { name: 'Birch Two' });
  addTo('south', 'people', { name: 'Birch Three' });
  const north = { connectionId: 'north' };
  expect(await titles('birch', north)).toEqual(['Birch Two', 'Birch One']);
  expect(await titles('birch', { ...north, collectionId: 'people' })).toEqual(['Birch One']);
  expect(await titles('birch', { connectionId: 'gone' })).toEqual([]);
  expect(await api.suggestSearch({ text: 'thrie' })).toBe('three');
  expect(await api.suggestSearch({ text: 'thrie', ...north })).toBeNull();
});

test('highlights fall on the text as it was written, which stays text', async () => {
  const { add, hits } = searchable();
  const filler = 'word '.repeat(60);
  add({ name: 'Große Jose\u0301 ﬁrm', notes: `${filler}<b>Søren</b>\ncalled ${filler}` });
  const [hit] = await hits('gross jose fi soren');
  expect(marked(hit.titleSegments)).toBe('[Groß]e [Jose\u0301] [ﬁ]rm');
  expect(hit.snippet.label).toBe('Notes');
  expect(marked(hit.snippet.segments)).toMatch(/^…( word)+ <b>\[Søren]<\/b> called( word)+…$/);
  expect(await hits('grosse')).toMatchObject([{ snippet: null }]);
});

test.each([
  ['jonathon', 'jonathan'],
  ['jnoathan', 'jonathan'],
  ['onathan', 'jonathan'],
  ['jonnathan Smith -oak', 'jonathan Smith -oak'],
  ['jonathon smiht', 'jonathan smith'],
  ['jonathan smyth', 'jonathan smith'],
  ['иванав', 'иванов'],
  ['jonathan', null],
  ['zebra', null],
])('after %s it suggests %s', async (text, expected) => {
  const { add, api } = searchable();
  add({ name: 'Jonathan Smith' }, { name: 'Eve Smyth' }, { name: 'Иванов' });
  expect(await api.suggestSearch({ text })).toBe(expected);
});

const awkward = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: 'grapheme' }),
  fc
    .array(
      fc.constantFrom(...'"\'-*^:(){}+&§¦¤«\0\ud800 a1ß營', ' OR ', ' NOT ', 'NEAR(', '555 '),
      {
        maxLength: 30,
      },
    )
    .map((parts) => parts.join('')),
);

test('no input is an error, and segments always add up to the title', async () => {
  const { add, api, hits } = searchable();
  const check = async (text) => {
    add({ name: text.slice(0, 200), notes: text });
    for (const hit of await hits(text, { limit: 5 })) {
      expect(hit.titleSegments.map((segment) => segment.text).join('')).toBe(hit.title);
    }
    await api.suggestSearch({ text });
  };
  await fc.assert(fc.asyncProperty(awkward, check), { seed: 5, numRuns: 300 });
  for (const unit of ['a ', 'a OR ', '-a ', '1 ', '營', '"', 'x']) await check(unit.repeat(3000));
}, 60_000);
