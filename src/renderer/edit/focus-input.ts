/** Focuses the first input of a form or field, whatever its kind. */
export function focusInput(scope: Element | null | undefined): void {
  scope
    ?.querySelector<HTMLElement>(':is(input, textarea, button).input, .date-segment[tabindex]')
    ?.focus();
}

export function showField(field: Element | null | undefined): void {
  focusInput(field);
  field?.scrollIntoView({ block: 'center' });
}
