import type { Finding } from '../base/finding';
import { remember } from '../base/remember';
import type { Verdict } from './format';

/** Holds back a file's secondary findings until all the others are known, so that one mistake gives one diagnostic. */
export class SecondOpinions {
  private readonly held: Finding[] = [];
  private readonly said = new Map<number, Finding[]>();

  /** The verdict less its secondary findings. The others count even if a setting or a comment silences them. */
  sift(verdict: Verdict): Verdict {
    if (verdict.findings.length === 0) return verdict;
    for (const finding of verdict.findings) {
      if (finding.secondary) this.held.push(finding);
      else remember(this.said, finding.start, () => []).push(finding);
    }
    return { ...verdict, findings: verdict.findings.filter(({ secondary }) => !secondary) };
  }

  get remaining(): Finding[] {
    return this.held.filter((finding) => !this.said.get(finding.start)?.some((other) => isSame(finding, other)));
  }
}

/** Every field that an object lacks is reported on the same token. */
function isSame({ repair }: Finding, { repair: other }: Finding): boolean {
  return repair?.kind !== 'add-field' || other?.kind !== 'add-field' || repair.name === other.name;
}
