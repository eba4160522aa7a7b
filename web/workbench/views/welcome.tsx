// The page before it has a sheet.
import type { VNode } from "preact";
import { Note, type Parent } from "../../shared/layout.js";
import { takeFiles } from "../session/intake.js";
import { EXAMPLES } from "./examples.js";
import { Action, type OfSession } from "./common.js";
import { SideFileList } from "./side-files.js";
import { ChooseFiles } from "./taking-files.js";

export function Welcome({ session, children }: OfSession & Parent): VNode {
  return (
    <div class="welcome">
      <p class="about">
        This page checks a radio product's RF exposure, with every combination of its transmitters, and writes
        the exhibit that you file. It covers the United States (FCC), Canada (ISED), the European Union, the
        United Kingdom, Australia and Japan, and the ICNIRP guidelines.
      </p>
      <section class="drop-here" aria-label="Open a sheet">
        <svg viewBox="0 0 48 40" aria-hidden="true">
          <path d="M5 2h38a3 3 0 013 3v30a3 3 0 01-3 3H5a3 3 0 01-3-3V5a3 3 0 013-3M2 12h44M2 21h44M2 30h44M17 12v26M32 12v26" />
        </svg>
        <h2>Drop your sheet here</h2>
        <p>
          An Excel workbook or a CSV file that gives each radio's frequency, power and gain. You can keep your
          own headings.
        </p>
        <ChooseFiles onFiles={(files) => takeFiles(session, files)} class="primary">
          Choose files
        </ChooseFiles>
        <Note>Or copy cells in your spreadsheet, and paste them on this page.</Note>
        <Note>Limits, parts, patterns, answers, details and a logo can be dropped too, now or later.</Note>
      </section>
      <SideFileList session={session} />
      {children}
      <section class="examples">
        <h2>Or start from an invented example</h2>
        <div>
          {EXAMPLES.map(({ title, about, name, text, findsGains }) => (
            <Action onClick={() => void takeFiles(session, [new File([text], name)], { findsGains })}>
              <b>{title}</b> <span class="note">{about}</span>
            </Action>
          ))}
        </div>
      </section>
    </div>
  );
}
