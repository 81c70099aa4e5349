/**
 * One sheet being edited, and the promise that nothing is lost.
 *
 * `base` is the version of the file from which the text on screen descends. A save replaces that
 * version and no other. When the file moves on, clean text follows it, and edited text is a conflict.
 */
import { messageOf } from "../../library/errors.ts";
import { Turns } from "../../library/turns.ts";
import { claimDraftId, isClaimed } from "./claims.ts";
import type { Drafts } from "./drafts.ts";
import { Unreachable, type Draft, type Store, type Stored, type Version } from "./store.ts";

export interface SheetListener {
  /** Show this text in place of the user's, as a step that they can undo. */
  replace(text: string): void;
  stateChanged(): void;
  sourcesChanged(): void;
}

export class OpenSheet {
  text: string;
  /** The file as it now is, while that conflicts with unsaved edits. */
  conflict: Stored | undefined;
  /** Why the last save failed. */
  failure: string | undefined;
  /** When the unsaved text was typed, if it comes from an earlier visit. */
  restored: number | undefined;
  /** Unsaved text of closed tabs, other than what is on screen. */
  otherDrafts: Draft[] = [];
  isEditedElsewhere = false;
  isReachable = true;
  isDraftKept = true;
  listener: SheetListener | undefined;

  private base: Version;
  /** The text of `base`, unless only its version is remembered. */
  private savedText: string | undefined;
  private sources: string | undefined;
  private claim = claimDraftId();
  private hasDraft = false;
  /** Saves and looks at the disk take turns, so that neither mistakes the other's work for a stranger's. */
  private readonly turns = new Turns();

  private constructor(
    readonly path: string,
    private readonly store: Store,
    private readonly drafts: Drafts,
    file: Stored,
  ) {
    this.text = this.savedText = file.text;
    this.base = file.version;
  }

  static async open(path: string, store: Store, drafts: Drafts): Promise<OpenSheet> {
    const [file, stamp, unsaved] = await Promise.all([store.read(path), store.stamp(path), drafts.list(path)]);
    const sheet = new OpenSheet(path, store, drafts, file);
    sheet.sources = stamp.sources;
    for (const draft of unsaved) {
      if (await isClaimed(draft)) sheet.isEditedElsewhere = true;
      else if ([file, ...sheet.otherDrafts].some(({ text }) => text === draft.text)) drafts.drop(draft.id);
      else sheet.otherDrafts.push(draft);
    }
    if (sheet.otherDrafts[0]) sheet.adopt(sheet.otherDrafts[0], file);
    return sheet;
  }

  get isDirty(): boolean {
    return this.text !== this.savedText;
  }

  get exists(): boolean {
    return this.base !== null;
  }

  edit(text: string): void {
    this.text = text;
    if (this.conflict?.version && this.conflict.text === text) this.rebase(this.conflict);
    this.settle();
  }

  /** True if the text that was on screen is now in the file. */
  save(): Promise<boolean> {
    return this.turns.take(async () => {
      const { text } = this;
      try {
        // Writing the same text again would only make other tabs and tools look at it.
        if (!this.isDirty && this.exists) await this.look();
        if (!this.isDirty && this.exists) return true;
        const version = this.conflict ? undefined : await this.store.save(this.path, text, this.base);
        if (version) this.rebase({ text, version });
        else await this.look();
        this.failure = undefined;
        return this.savedText === text;
      } catch (error) {
        this.failure = messageOf(error);
        return false;
      } finally {
        this.settle();
      }
    });
  }

  /** Looks for changes that others have made to the file, and to those that it reads. */
  poll(): Promise<void> {
    return this.turns.take(async () => {
      try {
        await this.look();
        this.isReachable = true;
        void this.drafts.flush();
      } catch (error) {
        // A file that another program is halfway through writing is read at the next look.
        this.isReachable = !(error instanceof Unreachable);
      }
      if (!this.isReachable) this.sources = undefined;
      this.listener?.stateChanged();
    });
  }

  /** Settles a conflict by saving over the very version that the user was shown. */
  keepMine(shown: Stored): Promise<boolean> {
    this.rebase(shown);
    return this.save();
  }

  /** Drops the unsaved edits in favour of the file. */
  revert(): Promise<void> {
    return this.turns.take(async () => this.follow(await this.store.read(this.path)));
  }

  /** Changes places with another draft: what is on screen stays among the others. */
  restore(draft: Draft): Promise<void> {
    return this.turns.take(async () => {
      const file = await this.store.read(this.path);
      if (this.isDirty) this.otherDrafts.push(this.draft());
      this.claim.release();
      this.claim = claimDraftId();
      this.adopt(draft, file);
      this.listener?.replace(this.text);
    });
  }

  discard(draft: Draft): void {
    this.otherDrafts = this.otherDrafts.filter((other) => other !== draft);
    this.drafts.drop(draft.id);
    this.listener?.stateChanged();
  }

  /** Unsaved text stays as a draft, for whoever opens the sheet next. */
  close(): void {
    this.listener = undefined;
    this.claim.release();
  }

  private async look(): Promise<void> {
    const { version, sources } = await this.store.stamp(this.path);
    if (sources !== this.sources) this.listener?.sourcesChanged();
    this.sources = sources;
    if (version === (this.conflict ? this.conflict.version : this.base)) return;

    const file = await this.store.read(this.path);
    if (file.version === this.base || (file.version !== null && file.text === this.text)) this.rebase(file);
    else if (file.version !== null && !this.isDirty) this.follow(file);
    else {
      // If the file is gone, what is on screen may be its last copy.
      if (file.version === null) this.savedText = undefined;
      this.conflict = file;
    }
    this.settle();
  }

  private adopt(draft: Draft, file: Stored): void {
    this.rebase(file);
    if (draft.base !== file.version) [this.base, this.savedText, this.conflict] = [draft.base, undefined, file];
    this.text = draft.text;
    this.restored = draft.time;
    this.otherDrafts = this.otherDrafts.filter((other) => other !== draft);
    this.settle();
    if (this.isDraftKept || this.store.shelf) this.drafts.drop(draft.id);
  }

  private follow(file: Stored): void {
    this.rebase(file);
    this.text = file.text;
    this.listener?.replace(file.text);
    this.settle();
  }

  private rebase(file: Stored): void {
    this.base = file.version;
    this.savedText = file.text;
    this.conflict = undefined;
  }

  private settle(): void {
    if (this.isDirty) this.isDraftKept = this.drafts.keep(this.draft());
    else {
      if (this.hasDraft) this.drafts.drop(this.claim.id);
      this.restored = undefined;
      this.isDraftKept = true;
      if (this.exists) this.failure = undefined;
    }
    this.hasDraft = this.isDirty;
    this.listener?.stateChanged();
  }

  private draft(): Draft {
    return { id: this.claim.id, path: this.path, text: this.text, base: this.base, time: Date.now() };
  }
}
