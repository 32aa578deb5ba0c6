import { find } from './dom.js';

const NAMES = ['output', 'tests'] as const;

export type TabName = (typeof NAMES)[number];

/** Two tabs that the arrow keys move between. */
export class Tabs {
  current: TabName = 'output';

  constructor(private readonly onChange: (name: TabName) => void) {
    for (const name of NAMES) {
      const other = name === 'output' ? 'tests' : 'output';
      this.button(name).addEventListener('click', () => this.select(name));
      this.button(name).addEventListener('keydown', ({ key }) => {
        if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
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
