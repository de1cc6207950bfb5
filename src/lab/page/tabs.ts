/** A row of tabs, which the arrow keys move along. */
export class Tabs {
  chosen = 0;

  constructor(
    private readonly list: HTMLElement,
    private readonly onChoice: (tab: HTMLElement, at: number) => void,
  ) {
    list.onclick = ({ target }): void => {
      const at = this.tabs.indexOf(target as HTMLElement);
      if (at >= 0) this.choose(at);
    };
    list.onkeydown = ({ key }): void => {
      const { length } = this.tabs;
      const at = {
        ArrowLeft: this.chosen + length - 1,
        ArrowRight: this.chosen + 1,
        Home: 0,
        End: length - 1,
      }[key];
      if (at === undefined) return;
      this.choose(at % length);
      this.tabs[this.chosen].focus();
    };
  }

  get tabs(): HTMLElement[] {
    return [...this.list.children] as HTMLElement[];
  }

  choose(at: number): void {
    this.chosen = at;
    this.tabs.forEach((tab, place) => {
      tab.setAttribute("aria-selected", String(place === at));
      tab.tabIndex = place === at ? 0 : -1;
    });
    this.onChoice(this.tabs[at], at);
  }
}
