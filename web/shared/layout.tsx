// The cards, links and controls of every page.
import { useSignal } from "@preact/signals";
import type { ComponentChildren, InputHTMLAttributes, VNode } from "preact";
import { useId } from "preact/hooks";
import { isPrinting } from "./printing.js";
import { dayOf } from "./words.js";

const LONG_NAME_CHARACTERS = 60;

export interface Parent {
  readonly children?: ComponentChildren;
}

interface CardProps extends Parent {
  readonly title: ComponentChildren;
  /** Small print beside the title. */
  readonly aside?: ComponentChildren;
  readonly class?: string;
}

export function Card({ title, aside, class: extra = "", children }: CardProps): VNode {
  return (
    <section class={`card ${extra}`}>
      <h2>
        {title} {aside && <span class="note">{aside}</span>}
      </h2>
      {children}
    </section>
  );
}

/** Its content is made only once it is open. It is open on paper. */
export function Disclosure({ title, class: extra, children }: Omit<CardProps, "aside">): VNode {
  const isOpen = useSignal(false);
  const isShown = isOpen.value || isPrinting.value;
  const toggle = (event: Event): void => {
    event.preventDefault();
    isOpen.value = !isOpen.value;
  };
  return (
    <details class={extra} open={isShown}>
      <summary onClick={toggle}>{title}</summary>
      {isShown && children}
    </details>
  );
}

/** A card that shows only its heading until it is opened. */
export function FoldedCard({ title, aside, class: extra = "", children }: CardProps): VNode {
  const heading = (
    <h2>
      {title} <span class="note">{aside}</span>
    </h2>
  );
  return <Disclosure class={`card folded ${extra}`} title={heading} children={children} />;
}

export function Note({ children }: Parent): VNode {
  return <p class="note">{children}</p>;
}

/** Something that the reader must not miss. */
export function Notice({ children }: Parent): VNode {
  return <p class="notice">{children}</p>;
}

/** A user's name for something. It wraps anywhere, is cut after a few lines, and keeps its direction to itself. */
export function Name({ children: text }: { readonly children: string }): VNode {
  const isLong = text.length > LONG_NAME_CHARACTERS;
  return (
    <bdi class={isLong ? "name long" : "name"} title={isLong ? text : undefined}>
      {text}
    </bdi>
  );
}

/** The day of an ISO 8601 time, never broken across lines. */
export function Day({ children: time }: { readonly children: string }): VNode {
  return <time>{dayOf(time)}</time>;
}

/** What a link does: it goes to an address, or calls back whoever shows it. */
export type Destination = string | (() => void) | null | undefined;

interface LinkProps extends Parent {
  readonly to: Destination;
  readonly class?: string;
  readonly isCurrent?: boolean;
  /** The name under which the browser saves what the address leads to. */
  readonly download?: string;
}

/** With no destination it is plain text. */
export function Link({ to, class: extra = "", isCurrent = false, download, children }: LinkProps): VNode {
  if (!to) return <span class={extra}>{children}</span>;
  const current = isCurrent ? "page" : undefined;
  return typeof to === "string" ? (
    <a class={`link ${extra}`} href={to} download={download} aria-current={current}>
      {children}
    </a>
  ) : (
    <button type="button" class={`link ${extra}`} onClick={to} aria-current={current}>
      {children}
    </button>
  );
}

export function Field({ label, ...input }: InputHTMLAttributes & { readonly label: string }): VNode {
  return (
    <label class="field">
      {label}
      <input autocomplete="off" {...input} />
    </label>
  );
}

interface ControlProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function Search({ label, hint, value, onChange }: ControlProps & { readonly hint: string }): VNode {
  return (
    <div class="search" role="search">
      <Field
        label={label}
        type="search"
        placeholder={hint}
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </div>
  );
}

export type Option = readonly [value: string, label: string];

/** A value that is not among the options is shown as it is, so that the control never hides what is in force. */
export function Select(props: ControlProps & { readonly options: readonly Option[] }): VNode {
  const { label, value, options, onChange } = props;
  const id = useId();
  const isKnown = options.some(([known]) => known === value);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map(([each, words]) => (
          <option key={each} value={each}>
            {words}
          </option>
        ))}
        {!isKnown && <option value={value}>{value}</option>}
      </select>
    </div>
  );
}
