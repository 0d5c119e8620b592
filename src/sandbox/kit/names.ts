import { cycle } from './random.ts';

export interface PersonName {
  readonly first: string;
  readonly last: string;
  /** Plain ASCII and unique, for mail addresses. */
  readonly handle: string;
}

/** Splits a comma-separated pool, which keeps long lists readable. */
export function pool(text: string): readonly string[] {
  return text.split(',').map((item) => item.trim());
}

// Names that trip up search and encodings come first, so even a tiny data set has them.
const FIRST_PEOPLE: readonly PersonName[] = [
  { first: 'José', last: 'Álvarez', handle: 'jalvarez' },
  { first: 'Łukasz', last: 'Wiśniewski', handle: 'lwisniewski' },
  { first: 'Søren', last: 'Kjærgaard', handle: 'skjaergaard' },
  { first: 'Siobhán', last: "O'Brien", handle: 'siobhan' },
  { first: '秀英', last: '王', handle: 'xwang' },
  { first: 'Jürgen', last: 'Weiß', handle: 'jweiss' },
  { first: '美咲', last: '佐藤', handle: 'msato' },
  { first: '민준', last: '김', handle: 'mkim' },
];

const GIVEN = pool(`Aaron, Abigail, Adrián, Aisha, Alan, Amara, Amélie, André, Anika, Anthony,
  Beatriz, Ben, Björn, Brenda, Caleb, Camille, Carlos, Carmen, Chloé, Colin, Daniel, Deepa, Denise,
  Diego, Dmitri, Eleanor, Elias, Emeka, Erin, Farah, Felix, Fiona, François, Gabriel, Grace, Hannah,
  Hassan, Helen, Hiro, Ian, Imani, Inés, Isaac, Ivy, Jamal, Janet, Joanna, Jonah, Julia, Karim,
  Keith, Kenji, Laura, Leila, Leo, Linh, Lucía, Malik, Maria, Martin, Maya, Mei, Miguel, Nadia,
  Naomi, Neil, Noor, Olivia, Omar, Oscar, Paige, Patrick, Quentin, Rachel, Rafael, Ravi, Renée,
  Rosa, Ruth, Samuel, Sara, Simon, Sofia, Tara, Theo, Tomás, Uma, Valerie, Victor, Wendy, Wesley,
  Ximena, Yara, Yusuf, Zach, Zoë, Zuri`);

const FAMILY = pool(`Abbott, Adeyemi, Andersson, Baker, Banerjee, Becker, Bianchi, Brooks, Calloway,
  Castillo, Chen, Cohen, Costa, D'Angelo, Dawson, Delgado, Dubois, Dvořák, Edwards, Ellis, Farouk,
  Fernández, Fischer, Fitzgerald, Foster, García, Goldberg, Greene, Gupta, Haddad, Hansen, Harper,
  Hoang, Hughes, Ibrahim, Ito, Jackson, Jensen, Johansson, Kaplan, Kaur, Keller, Kowalski, Lambert,
  Larsen, Lefèvre, Lindqvist, López, MacLeod, Marsh, Mendoza, Mensah, Moreau, Müller, Muñoz, Murphy,
  Nakamura, Nguyễn, Novak, Okafor, Olsen, Ortiz, Owens, Park, Patel, Peña, Petrov, Quinn, Ramírez,
  Reyes, Romano, Rossi, Russo, Santos, Schneider, Shah, Silva, Singh, Sullivan, Tanaka, Thompson,
  Torres, Tran, Underwood, Vargas, Vogel, Walsh, Watanabe, Webb, Whitaker, Wong, Wright, Xu, Yamada,
  Yilmaz, Young, Zhang, Ziegler, Zimmer, Zhou, Zuniga`);

const STEMS = pool(`Alder, Amber, Ash, Bay, Bell, Birch, Black, Bram, Bright, Brook, Cedar, Clay,
  Clear, Copper, Crane, Deer, East, Elm, Fair, Fern, Fox, Glen, Gold, Green, Hart, Hawk, Hazel, High,
  Holly, Iron, King, Lake, Lark, Long, Maple, Mill, Moor, North, Oak, Pine, Raven, Red, River, Rock,
  Rose, Sand, Silver, South, Spring, Stone, Thorn, West, Willow`);

const ENDINGS = pool(`bank, bridge, bury, by, cliff, combe, crest, croft, dale, den, field, ford,
  gate, grove, ham, haven, hill, hurst, land, ley, mere, mont, port, ridge, shaw, side, stead, ton,
  view, well, wood`);

/** How many different names `placeName` gives before it repeats. */
export const PLACE_NAMES = STEMS.length * ENDINGS.length;

// Pool lengths are different primes, so stepping through two at once meets every pair once.
export function placeName(index: number): string {
  return cycle(STEMS, index * 17) + cycle(ENDINGS, index * 12);
}

export function slug(text: string): string {
  return text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '');
}

export function personName(seed: number, index: number): PersonName {
  const fixed = FIRST_PEOPLE[index];
  if (fixed) return fixed;
  const turn = index + seed;
  const common = index < GIVEN.length * FAMILY.length;
  const round = Math.floor(index / (GIVEN.length * PLACE_NAMES));
  const first = cycle(GIVEN, turn * 29);
  const second = round > 0 ? `-${cycle(FAMILY, round * 43)}` : '';
  const last = common ? cycle(FAMILY, turn * 43) : placeName(turn) + second;
  return { first, last, handle: `${slug(first)}.${slug(last)}` };
}

export const CITIES =
  pool(`Oakland, San Francisco, San José, Berkeley, Sacramento, Santa Rosa, Napa,
  Fremont, Palo Alto, Monterey, Santa Cruz, Stockton, Fresno, Reno, Portland, Eugene, Tacoma`);

/** A number from the 555-01xx range that North America keeps for fiction, in E.164. */
export function phoneNumber(index: number): string {
  const area = cycle([415, 510, 408, 650, 707, 916, 831, 209, 503, 775, 253], index);
  const line = String((index * 7 + 23) % 100).padStart(2, '0');
  return `+1${String(area)}55501${line}`;
}
