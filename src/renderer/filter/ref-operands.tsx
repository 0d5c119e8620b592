import { useQueries } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Field, Option } from '../../domain/fields.ts';
import type { Operand } from '../../domain/query/condition.ts';
import { refsOf } from '../../domain/values.ts';
import type { SourceView } from '../../engine/index.ts';
import { readOptions, useRead } from '../client/hooks.ts';
import { FieldInput } from '../edit/field-input.tsx';

const ME: Option = { id: '$me', label: 'Me' };
/** RLX can name a thousand links. Only the first few are looked up. */
const LINKS_NAMED = 30;

interface RefOperandsProps {
  readonly source: SourceView;
  readonly field: Field;
  readonly values: readonly Operand[];
  readonly onChange: (values: readonly Operand[]) => void;
}

/** Choices, people or linked records. */
export function RefOperands({ source, field, values, onChange }: RefOperandsProps): ReactNode {
  const { connectionId, hasMe } = source;
  const ids = values.map((value) => (typeof value === 'string' ? value : ME.id));
  const people = useRead('getTeam', { connectionId }).data?.people ?? [];
  const linked = useLinked(connectionId, field, field.type === 'link' ? ids : []);
  const options =
    field.type === 'person'
      ? [...(hasMe ? [ME] : []), ...people.map(({ id, name }) => ({ id, label: name }))]
      : (field.options ?? linked);
  const unnamed = field.type === 'link' ? 'A linked record' : 'No longer offered';
  return (
    <div className="filter-refs">
      <FieldInput
        connectionId={connectionId}
        field={{
          ...field,
          type: field.type === 'link' ? 'link' : 'choice',
          label: 'Values',
          multiple: true,
          required: false,
          options,
        }}
        value={ids.map(
          (id) => options.find((option) => option.id === id) ?? { id, label: unnamed },
        )}
        onChange={(chosen) =>
          onChange(refsOf(chosen).map(({ id }) => (id === ME.id ? { me: true } : id)))
        }
      />
    </div>
  );
}

/** A condition keeps only ids, so the titles are looked up wherever the link may point. */
function useLinked(connectionId: string, { target }: Field, ids: readonly string[]): Option[] {
  const places = (useRead('listSources').data ?? []).filter(
    (source) =>
      source.connectionId === connectionId &&
      (target ? source.collectionId === target : source.kind === 'records'),
  );
  const queries = ids
    .slice(0, LINKS_NAMED)
    .flatMap((id) =>
      places.map(({ collectionId }) =>
        readOptions('getRecord', { connectionId, collectionId, id }),
      ),
    );
  return useQueries({ queries }).flatMap(({ data }) =>
    data ? { id: data.id, label: data.title } : [],
  );
}
