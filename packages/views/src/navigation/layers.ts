/** What lies over a view, and is closed by Back before the view is left: a dialog, or a detail pane on a phone. */
export class Layers {
  private closers: (() => void)[] = [];
  onChange: () => void = () => {};

  get count(): number {
    return this.closers.length;
  }

  /** Gives the function to call once the layer has closed, by whatever means. */
  open(close: () => void): () => void {
    this.closers.push(close);
    this.onChange();
    return () => {
      if (!this.closers.includes(close)) return;
      this.closers = this.closers.filter((other) => other !== close);
      this.onChange();
    };
  }

  /** Tells whether there was one. */
  closeTop(): boolean {
    const close = this.closers.pop();
    close?.();
    if (close) this.onChange();
    return close !== undefined;
  }
}
