import { find } from './dom.js';

const NAMES = ['output', 'tests', 'console'] as const;

export type TabName = (typeof NAMES)[number];

const STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** Tabs that the arrow keys move between. */
export class Tabs {
  current: TabName = 'output';

  constructor(private readonly onChange: (name: TabName) => void) {
    for (const [index, name] of NAMES.entries()) {
      this.button(name).addEventListener('click', () => this.select(name));
      this.button(name).addEventListener('keydown', ({ key }) => {
        const step = STEPS[key];
        const other = step && NAMES.at((index + step) % NAMES.length);
        if (!other) return;
        this.select(other);
        this.button(other).focus();
      });
    }
    this.select(this.current);
  }

  private button(name: TabName): HTMLButtonElement {
    return find(`#${name}-tab`, HTMLButtonElement);
  }

  private select(chosen: TabName): void {
    this.current = chosen;
    for (const name of NAMES) {
      this.button(name).setAttribute('aria-selected', String(name === chosen));
      this.button(name).tabIndex = name === chosen ? 0 : -1;
      find(`#${name}-panel`, HTMLElement).hidden = name !== chosen;
    }
    this.onChange(chosen);
  }
}
