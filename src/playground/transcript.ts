type Stream = 'stdin' | 'stdout' | 'stderr';

interface Passage {
  stream: Stream;
  text: string;
}

/** Laying out more than this at every frame would freeze the page, so older text goes. */
const MAX_UNITS = 50_000;
const MAX_PASSAGES = 1000;

/** A reader this near the end is following the output, and one further up is left in peace. */
const FOLLOWING_PIXELS = 40;

/** What was written and typed in a live run, in order. It is drawn at most once a frame. */
export class Transcript {
  private readonly undrawn: Passage[] = [];
  private frame: number | undefined;

  constructor(private readonly element: HTMLElement) {}

  clear(): void {
    this.undrawn.length = 0;
    this.element.replaceChildren();
  }

  add(stream: Stream, text: string): void {
    const last = this.undrawn.at(-1);
    if (last?.stream === stream) last.text = (last.text + text).slice(-MAX_UNITS);
    else this.undrawn.push({ stream, text });
    // A hidden tab has no frames.
    if (this.undrawn.length > MAX_PASSAGES) this.undrawn.shift();
    this.frame ??= requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    const { element } = this;
    this.frame = undefined;
    const isFollowing = element.scrollHeight - element.scrollTop - element.clientHeight < FOLLOWING_PIXELS;
    for (const { stream, text } of this.undrawn.splice(0))
      element.append(Object.assign(document.createElement('span'), { className: stream, textContent: text }));
    this.dropOldest();
    if (isFollowing) element.scrollTop = element.scrollHeight;
  }

  private dropOldest(): void {
    let units = 0;
    for (const [index, passage] of [...this.element.children].reverse().entries()) {
      if (units >= MAX_UNITS || index >= MAX_PASSAGES) passage.remove();
      units += passage.textContent.length;
    }
  }
}
