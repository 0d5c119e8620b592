/** The same view in RLX and in SQL over the plain file, where `{name}` reads a field from the JSON. */
export interface ViewCase {
  readonly collection: string;
  readonly rlx: string;
  readonly sql: string;
  /** A field's name, after a minus for descending. */
  readonly sort: string;
}

const casesIn = (
  collection: string,
  cases: readonly (readonly [string, string, string])[],
): ViewCase[] => cases.map(([rlx, sql, sort]) => ({ collection, rlx, sql, sort }));

/** Common, rare and empty results, over every kind of field that a table is sorted by. */
export const VIEW_CASES: readonly ViewCase[] = [
  ...casesIn('client_client', [
    ['account_rep = "Dana Reyes"', "{account_rep} = 'Dana Reyes'", 'last_name'],
    ['city = "Reno"', "{city} = 'Reno'", '-updated'],
    [
      'tags = "VIP" AND decision_maker = "Yes"',
      "{tags} LIKE '%VIP%' AND {decision_maker} = 'Yes'",
      'last_name',
    ],
    ['last_name starts with "Rus"', "{last_name} LIKE 'Rus%'", '-updated'],
    ['email contains "dmitri"', "{email} LIKE '%dmitri%'", 'last_name'],
    [
      'birthday >= "1976-10-01" AND birthday < "1976-11-01"',
      "{birthday} >= '1976-10-01' AND {birthday} < '1976-11-01'",
      'last_name',
    ],
    ['mobile_phone is empty', '{mobile_phone} IS NULL', 'birthday'],
    [
      'preferred_channel in "Phone,Text":string[]',
      "{preferred_channel} IN ('Phone', 'Text')",
      'account_rep',
    ],
    ['city = "Nowhere"', "{city} = 'Nowhere'", 'last_name'],
  ]),
  ...casesIn('companies', [
    ['account_status = "Active"', "{account_status} = 'Active'", '-annual_spend'],
    ['segment = "Hotel" AND seats > 200', "{segment} = 'Hotel' AND {seats} > 200", 'name'],
    [
      'account_health <= 2 OR account_status = "Lapsed"',
      "{account_health} <= 2 OR {account_status} = 'Lapsed'",
      'contract_renewal',
    ],
    ['account_number = "0001090"', "{account_number} = '0001090'", 'name'],
    ['name contains "dining"', "{name} LIKE '%dining%'", '-annual_spend'],
    [
      'delivery_days has all "Monday,Thursday":string[]',
      "{delivery_days} LIKE '%Monday%' AND {delivery_days} LIKE '%Thursday%'",
      'name',
    ],
  ]),
  ...casesIn('deals', [
    [
      'stage != "Won" AND entity_value > 50000',
      "{stage} IS NOT 'Won' AND {entity_value} > 50000",
      'estimated_close_date',
    ],
    [
      'owner = "Dana Reyes" AND stage = "Proposal"',
      "{owner} = 'Dana Reyes' AND {stage} = 'Proposal'",
      '-entity_value',
    ],
    [
      'samples_sent = true AND fit = 5 AND source = "Referral"',
      "{samples_sent} = 'Yes' AND {fit} = 5 AND {source} = 'Referral'",
      '-entity_value',
    ],
    ['margin_percent < 20', '{margin_percent} < 20', 'stage'],
    ['product_lines = "Dairy"', "{product_lines} LIKE '%Dairy%'", '-estimated_close_date'],
  ]),
];

/** Over all deals, a quarter of the records. */
export const REPORT_CASES: readonly { readonly by: readonly string[]; readonly sum: string }[] = [
  { by: ['stage', 'owner'], sum: 'entity_value' },
  { by: ['owner', 'estimated_close_date:month'], sum: 'entity_value' },
  { by: ['source', 'fit'], sum: 'cases_per_week' },
];
