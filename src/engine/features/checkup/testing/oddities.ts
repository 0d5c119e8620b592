/* eslint-disable @typescript-eslint/no-explicit-any -- These rewrite replies of any shape. */
import type { clinic, PlatformId } from './clinic.ts';

type Rewrite = (path: RegExp, change: (body: any) => unknown) => unknown;
type Plant = (rewrite: Rewrite) => void;

export const ODD_SHAPE = { canaryKey: ['canary value', 7], amount: 1 };

/**
 * In each platform's customers: Canary Type has a type that Satchel has never met, the city has a
 * value of an unknown shape, and each row has unknown keys. QAction has no types to be unknown.
 */
const PLANTS: Record<PlatformId, Plant> = {
  kizen(rewrite) {
    const fields = [
      { id: 'odd', name: 'canary_type', display_name: 'Canary Type', field_type: 'canarytype' },
      { id: 'odder', name: 'canary_untyped', display_name: 'Canary Untyped', field_type: { a: 1 } },
    ];
    rewrite(/^\/custom-objects\/[^/]+\/fields$/, (known) => [...known, ...fields]);
    rewrite(/^\/records\/[^/]+\/(search|[\da-f-]{36})$/, (body) => {
      for (const row of body.results ?? [body]) {
        const city: any = Object.values(row.fields).find(({ name }: any) => name === 'city');
        if (!city) continue;
        city.value = ODD_SHAPE;
        Object.assign(row.fields, { odd: { value: 'canary text' }, canaryStray: { value: 'x' } });
        row.canaryKey = 1;
      }
    });
  },
  teambridge(rewrite) {
    let cityId = '';
    rewrite(/fields$/, ({ data: { fields } }) => {
      const city = fields.find(({ name }: any) => name === 'City');
      if (!city) return;
      cityId = city.id;
      const writable = { readOnly: false, writeFormatHint: 'plain_text' };
      fields.push({ id: 'odd', name: 'Canary Type', type: 'canarytype', ...writable });
      fields.push({ id: 'odder', name: 'Canary Untyped', type: { a: 1 }, ...writable });
    });
    rewrite(/\/records(\/[^/]+)?$/, ({ data }) => {
      for (const row of data.metadata ? [data] : data.data) {
        if (!(cityId in row.data)) continue;
        Object.assign(row.data, { [cityId]: ODD_SHAPE, odd: 'canary text', canaryStray: 'x' });
        row.canaryKey = 1;
      }
    });
  },
  comind(rewrite) {
    rewrite(/^\/schema\/CRM!CLIENT$/, (schema) => {
      schema.fields.c_odd = {
        ed_caption: 'Canary Type',
        field_type: 'string',
        ed_custom_field_type: 'canarytype',
      };
      schema.fields.c_canary_untyped = null;
      schema.lookups.canaryLookup = ODD_SHAPE;
    });
    rewrite(/CLIENT\/tickets\/list$/, ({ data }) => {
      for (const row of data) Object.assign(row, { c_city: ODD_SHAPE, c_odd: 'canary text' });
    });
  },
  qaction(rewrite) {
    rewrite(/^\/object\/EntityCustomer\//, (body) => {
      for (const row of body.data ?? [body]) {
        row.indexValues = [
          ...row.indexValues.filter(({ name }: any) => name !== 'City'),
          { name: 'City', value: ODD_SHAPE },
          { name: 'CanaryType', value: ODD_SHAPE, type: 'canarytype' },
        ];
        row.canaryKey = 1;
      }
    });
  },
};

export function plantOddities(
  platform: PlatformId,
  { rewrite }: Pick<Awaited<ReturnType<typeof clinic>>, 'rewrite'>,
) {
  PLANTS[platform](rewrite);
}
