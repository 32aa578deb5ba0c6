export function find<Kind extends Element>(
  selector: string,
  kind: new () => Kind,
  within: ParentNode = document,
): Kind {
  const element = within.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`The page has no ${selector}`);
  return element;
}

function toneOf(status: string): string {
  if (status === 'ok' || status === 'accepted') return 'good';
  return status.endsWith('_limit') || status === 'skipped' || status === 'stopped' ? 'odd' : 'bad';
}

/** A status or verdict as a coloured label. */
export function pill(status: string): HTMLElement {
  const element = document.createElement('span');
  element.className = `pill ${toneOf(status)}`;
  element.textContent = status.replaceAll('_', ' ');
  return element;
}

const NOTICE_MS = 3000;
let noticeTimer: number | undefined;

export function notify(message: string): void {
  const notice = find('#notice', HTMLElement);
  notice.textContent = message;
  window.clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => notice.replaceChildren(), NOTICE_MS);
}

/** The clipboard is closed to pages that are not served securely, so there the text is shown instead. */
export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(`${what} copied`);
  } catch {
    const field = find('#copy-text', HTMLTextAreaElement);
    field.value = text;
    find('#copy-dialog', HTMLDialogElement).showModal();
    field.select();
  }
}
