import type { ReactNode } from 'react';
import { NO_FIELD } from '../../domain/activities/activity-mapping.ts';
import type { MappingPart } from '../../domain/activities/activity-parts.ts';
import type { Collection } from '../../domain/collections.ts';
import { readSwitch, type Connection } from '../../domain/connections.ts';
import {
  answerPairs,
  answersOf,
  asList,
  canHoldLogged,
  fieldsForAnswer,
  linkFields,
  listIn,
  pinnedDelivery,
  withMappableFields,
} from '../../domain/logged-activities/delivery-mapping.ts';
import { DELIVERY_PARTS, withoutDelivery } from '../../domain/logged-activities/delivery.ts';
import { PartField } from '../connections/mapping-fields.tsx';
import { Select } from '../ui/select.tsx';
import { Checkbox } from '../ui/toggles.tsx';

type Settings = Connection['settings'];

interface MappingProps {
  readonly collections: readonly Collection[];
  /** All of a connection's settings. Those that map the delivery hold ids. */
  readonly value: Settings;
  readonly onChange: (settings: Settings) => void;
}

function takenIds(settings: Settings): (string | undefined)[] {
  return [...DELIVERY_PARTS.map(({ key }) => settings[key]), ...listIn(settings.deliverLinks)];
}

/** An answer whose field has been given another part goes back into the notes. */
function withAnswers(settings: Settings, pairs = answerPairs(settings.deliverAnswers)): Settings {
  const unavailable = [NO_FIELD, ...takenIds(settings)];
  const kept = [...pairs].filter(([, id]) => !unavailable.includes(id));
  return { ...settings, deliverAnswers: asList(kept.map((pair) => pair.join(':'))) };
}

export function RecordMapping(props: MappingProps & { readonly platformTitle: string }): ReactNode {
  const { platformTitle, collections, value } = props;
  const onChange = (settings: Settings): void => props.onChange(withAnswers(settings));
  const offered = collections.filter(canHoldLogged);
  const collection = offered.find(({ id }) => id === value.deliverTo);
  const choose = (id: string): void => {
    const chosen = offered.find((each) => each.id === id);
    if (chosen && chosen !== collection) {
      onChange(pinnedDelivery(collections, chosen, withoutDelivery(value)));
    }
  };
  const fieldOf = (part: MappingPart): ReactNode =>
    collection && (
      <PartField
        key={collection.id + part.key}
        collection={withMappableFields(collection)}
        parts={DELIVERY_PARTS}
        {...{ part, value, onChange }}
      />
    );
  return (
    <>
      <div className="field">
        <Select
          label="Deliver to"
          placeholder="Choose a collection"
          options={offered.map(({ id, title }) => ({ id, label: title }))}
          value={collection?.id ?? null}
          onChange={choose}
          isRequired
        />
        <span className="field-help">
          {collection
            ? 'Whatever has no field there goes into the notes, so nothing typed is dropped.'
            : `It needs a date and a long text field. If none fits, ask your ${platformTitle} administrator to add one for visits.`}
        </span>
      </div>
      {collection && (
        <>
          <div className="mapping-parts">
            {DELIVERY_PARTS.filter(({ help }) => !help).map(fieldOf)}
          </div>
          <Checkbox
            isSelected={readSwitch(value.deliverCancels) === true}
            onChange={(isOn) => onChange({ ...value, deliverCancels: String(isOn) })}
          >
            Cancel the scheduled activity in {platformTitle} once it is fulfilled
          </Checkbox>
          <details className="more-settings">
            <summary>Links, answers and marker</summary>
            <div className="stack">
              <LinkChoices {...{ collection, value, onChange }} />
              <AnswerChoices {...{ collections, collection, value, onChange }} />
              {DELIVERY_PARTS.filter(({ help }) => help).map(fieldOf)}
            </div>
          </details>
        </>
      )}
    </>
  );
}

interface ChoicesProps extends MappingProps {
  readonly collection: Collection;
}

function LinkChoices({
  collection,
  value,
  onChange,
}: Omit<ChoicesProps, 'collections'>): ReactNode {
  const fields = linkFields(collection);
  const chosen = listIn(value.deliverLinks);
  if (fields.length === 0) return null;
  return (
    <div className="field" role="group" aria-label="Linked records go to">
      <span className="field-label">Linked records go to</span>
      <div className="done-values">
        {fields.map(({ id, label }) => (
          <Checkbox
            key={id}
            isSelected={chosen.includes(id)}
            onChange={(isOn) => {
              const others = chosen.filter((each) => each !== id);
              onChange({ ...value, deliverLinks: asList(isOn ? [...others, id] : others) });
            }}
          >
            {label}
          </Checkbox>
        ))}
      </div>
    </div>
  );
}

function AnswerChoices({ collections, collection, value, onChange }: ChoicesProps): ReactNode {
  const pairs = answerPairs(value.deliverAnswers);
  const taken = takenIds(value);
  return (
    <div className="mapping-parts">
      {answersOf(collections).map((answer) => {
        const fields = fieldsForAnswer(collection, answer).filter(({ id }) => !taken.includes(id));
        return (
          fields.length > 0 && (
            <Select
              key={answer.key}
              label={`${answer.typeLabel}: ${answer.field.label}`}
              options={[
                { id: NO_FIELD, label: 'In the notes' },
                ...fields.map(({ id, label }) => ({ id, label })),
              ]}
              value={pairs.get(answer.key) ?? NO_FIELD}
              onChange={(id) => onChange(withAnswers(value, new Map(pairs).set(answer.key, id)))}
            />
          )
        );
      })}
    </div>
  );
}
