/** Everyday work: as Git's editor, and under a long vimrc. */
import { CHANGES, HISTORY, PROJECT } from "./project.ts";
import type { Scenario } from "./scenario.ts";

export const DAILY_WORK: Record<string, Scenario> = {
  commit: {
    files: PROJECT,
    prepare: CHANGES,
    command: "git commit -av; git commit --amend; git log -1 > log.txt; cat log.txt",
    steps: [
      "iA subject that is rather longer than the fifty columns it may have\r\r",
      "The body goes on for long enough that it has to be wrapped at the seventy-second column.\x1b",
      "\x06",
      "ZZ",
      ":cq\r",
    ],
  },
  rebase: {
    files: PROJECT,
    prepare: HISTORY,
    command: "git rebase -i --root; git log --stat > log.txt; cat log.txt",
    steps: ["j", "\x01", ":Reword\r", "j:Squash\r", ":wq\r", "A, reworded\x1b:x\r", "ZZ"],
  },
  mergetool: {
    files: PROJECT,
    prepare: `${HISTORY} git merge other || git config mergetool.vimdiff.path edit`,
    command: "git -c mergetool.keepBackup=false mergetool -y -t vimdiff; git status -s",
    varying: /_\d+(\.txt)?/g,
    steps: ["gg]c", ":%diffget REMOTE\r", "u", ":%diffget LOCAL\r", ":wqa\r"],
  },
};
